package trace

import (
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/fit"
	"github.com/vfc-arcade/arcade/vfcnet/internal/schedule"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wirecost"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// server is the sending side of a replay. It sees one frame at a time.
type server struct {
	*layout
	pool      *schedule.Pool
	views     func(object int) bool
	tolerance fit.Tolerance
	primaries []primary      // by object
	followers []fit.Follower // by object, under a model that sends trajectories
	present   int

	// viewers are those that exist now. selves has the object that each of them is.
	viewers []*schedule.Viewer
	selves  []int
	// messages holds the last round's messages, one after another.
	messages []byte
	// wireBytes estimates the IP bytes that carry them.
	wireBytes int
}

type primary struct {
	pos   deadreckon.Vec
	slot  schedule.Slot
	frame int32 // the last frame that it was in, counted from 1, or 0 while it does not exist
}

func newServer(l *layout, views func(int) bool) *server {
	s := &server{layout: l, views: views, primaries: make([]primary, l.objects)}
	s.pool = schedule.NewPool(&l.format, l.Model.Estimation(), []schedule.Kind{{}}, l.enforced)
	if l.format.Trajectories {
		s.followers = make([]fit.Follower, l.objects)
		s.tolerance = fit.Within(&l.enforced[0], l.Precision, l.format.Tick)
	}
	return s
}

// advance applies a frame's writes, and reports whether it was a round.
func (s *server) advance(frame int) bool {
	samples := s.frames[frame].Samples
	for i := range samples {
		s.write(frame, &samples[i])
	}
	if s.present > len(samples) {
		s.removeAbsent(frame)
	}
	if !s.isRound[frame] {
		return false
	}
	for i, v := range s.viewers {
		v.Pivots[0].At = s.primaries[s.selves[i]].pos
	}
	s.pool.BeginRound(s.ticks[frame])
	s.pool.Plan(s.viewers, s.Cores)
	s.messages = s.messages[:0]
	s.wireBytes = 0
	for _, v := range s.viewers {
		if len(v.Body) > 0 {
			start := len(s.messages)
			s.messages = wire.Round(v.Body).AppendTo(s.messages)
			s.wireBytes += wirecost.Down(len(s.messages) - start)
		}
	}
	s.pool.EndRound()
	return true
}

func (s *server) write(frame int, sample *Sample) {
	o := &s.primaries[sample.Object]
	tick := s.ticks[frame]
	pos := sample.Pos.Sub(s.origin)
	if o.frame == 0 {
		s.add(sample.Object)
	}
	if !s.pool.Drift(o.slot, tick, pos) {
		w := schedule.Write{Motion: deadreckon.Motion{Pos: pos}, Resting: o.frame != 0 && o.pos == pos}
		if s.followers != nil && o.frame != 0 {
			before := fit.Moment{Pos: o.pos, Tick: s.ticks[frame-1]}
			now := fit.Moment{Pos: pos, Tick: tick}
			w.Vel = s.followers[sample.Object].Depart(&s.tolerance, before, now).Scale(1 / s.format.Tick)
		}
		s.pool.Write(o.slot, tick, &w)
	}
	o.pos = pos
	o.frame = int32(frame + 1)
}

func (s *server) add(object int) {
	s.present++
	s.primaries[object].slot = s.pool.Add(uint64(object+1), 0)
	if s.followers != nil {
		s.followers[object] = fit.Follower{}
	}
	if s.views(object) {
		v := s.pool.NewViewer(s.enforced)
		v.Pivots = make([]phi.Pivot, 1)
		v.Budget = math.MaxInt32
		s.viewers = append(s.viewers, v)
		s.selves = append(s.selves, object)
	}
}

func (s *server) removeAbsent(frame int) {
	for _, sample := range s.frames[frame-1].Samples {
		o := &s.primaries[sample.Object]
		if int(o.frame) == frame+1 {
			continue
		}
		s.pool.Remove(o.slot)
		o.frame = 0
		s.present--
		if i := slices.Index(s.selves, sample.Object); i >= 0 {
			s.viewers[i].Close()
			s.viewers = slices.Delete(s.viewers, i, i+1)
			s.selves = slices.Delete(s.selves, i, i+1)
		}
	}
}
