package vfcnet

import (
	"cmp"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// listener is a View as the decoder of rounds sees it.
type listener View

func (l *listener) Entered(record *round.Record) *replica {
	r := &replica{Record: record, entered: l.decoder.Tick, delay: delay{lag: l.lags[record.Kind].ticks, at: l.now}}
	r.track.Space = l.layout.Space
	r.fader.Snap = l.layout.Snap
	l.replicas[r.Kind] = append(l.replicas[r.Kind], r)
	l.byID[r.ID] = r
	l.refresh(r)
	(*View)(l).note(Entered, r)
	if r.ID == l.avatar.id {
		l.avatar.jump()
	}
	return r
}

func (l *listener) Changed(r *replica, jumped, halted bool) {
	v := (*View)(l)
	v.note(Updated, r)
	if jumped || r.points == 0 {
		r.fader.Cut()
	}
	before := v.drawn(r)
	if jumped {
		r.past = nil
	} else if starts := float64(cmp.Or(r.Tick, l.decoder.Tick)); r.lag > 0 && starts > v.now-r.lag {
		r.past = append(r.past, pastTrack{r.track, starts})
	}
	if jumped || halted {
		r.track.Forget()
	}
	l.refresh(r)
	switch {
	case jumped:
		r.jumps++
		if r.ID == l.avatar.id {
			l.avatar.jump()
		}
	case r.points > 0:
		r.fader.Correct(v.now*TickSeconds, v.Space().Delta(before, v.drawn(r)))
	}
}

func (l *listener) refresh(r *replica) {
	r.refreshed = l.decoder.Tick
	r.zoned = 0
	l.client.stats.Updates++
	engine := l.format.Engines[r.Engine]
	motion := l.format.Motion(&r.Trajectory)
	if l.format.Trajectories {
		r.track.Follow(engine, float64(r.Tick)*TickSeconds, motion)
		return
	}
	if l.estimation != phi.History {
		r.track.Forget()
	}
	r.track.Observe(engine, deadreckon.Sample{Time: float64(r.refreshed) * TickSeconds, Pos: motion.Pos})
}

func (l *listener) Removed(r *replica, destroyed bool) {
	r.gone = true
	r.destroyed = destroyed
	r.refreshed = l.decoder.Tick
	l.thinned = true
	delete(l.byID, r.ID)
	l.removed = append(l.removed, r)
	if destroyed {
		(*View)(l).note(Destroyed, r)
	} else {
		(*View)(l).note(Left, r)
	}
}

func (l *listener) Happened(record *round.Record) {
	if l.kinds[record.Kind].class == round.Critical {
		l.heard++
	} else if (*View)(l).lateness(l.decoder.Tick) > l.lags[record.Kind].most {
		l.client.stats.Discarded++
		return
	}
	l.events = append(l.events, Occurrence{l.format.Motion(&record.Trajectory).Pos, l.decoder.Tick, l.kinds[record.Kind], record.Fields})
}
