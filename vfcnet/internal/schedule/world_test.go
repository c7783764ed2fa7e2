package schedule_test

import (
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/internal/schedule"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

type vec = deadreckon.Vec

// The kinds of the test world. Each has one field.
const (
	plainKind    = iota
	measuredKind // its divergence is the difference of its field
	eventKind
	criticalKind
)

const (
	tickSeconds = 0.1
	unbounded   = phi.Any
)

// world is a pool with real decoders as its clients. It runs one round in each tick.
type world struct {
	t       testing.TB
	format  *round.Format
	sets    phi.Phi
	pool    *schedule.Pool
	tick    int
	cores   int
	lastID  uint64
	objects []*object
	clients []*client
	viewers []*schedule.Viewer
	// inRound, when set, runs between BeginRound and Plan.
	inRound func()
}

type object struct {
	schedule.Write
	id   uint64
	slot schedule.Slot
}

func rings(zones ...phi.Zone) phi.Set { return phi.Set{Zones: zones} }

func exactRing(radius float64) phi.Zone { return phi.Ring(radius, 0, 0, 0, 0) }

func newWorld(t testing.TB, estimation phi.Estimation, set phi.Set) *world {
	return newWorldIn(t, deadreckon.Space{Size: vec{X: 1000, Y: 1000}}, estimation, set)
}

func newWorldIn(t testing.TB, space deadreckon.Space, estimation phi.Estimation, set phi.Set) *world {
	format := &round.Format{
		Space: space, Precision: 1, Tick: tickSeconds, Trajectories: estimation == phi.Trajectories,
		Engines: []deadreckon.Engine{deadreckon.Linear{}},
		Kinds:   []round.Kind{{Fields: 1}, {Fields: 1}, {Class: round.Event, Fields: 1}, {Class: round.Critical, Fields: 1}},
	}
	format.Prepare()
	kinds := make([]schedule.Kind, len(format.Kinds))
	kinds[measuredKind].Measure = func(_ float64, replica, primary []int64) float64 {
		return math.Abs(float64(primary[0] - replica[0]))
	}
	sets := phi.Phi{set}
	return &world{t: t, format: format, sets: sets, pool: schedule.NewPool(format, estimation, kinds, sets), cores: 1}
}

func (w *world) spawn(x, y float64) *object { return w.spawnKind(plainKind, vec{X: x, Y: y}) }

func (w *world) spawnKind(kind int, at vec) *object {
	w.lastID++
	o := &object{id: w.lastID, slot: w.pool.Add(w.lastID, kind)}
	o.Pos = at
	o.Fields = []int64{0}
	w.objects = append(w.objects, o)
	return o
}

// remove takes an object out of the world, with Pool.Remove or Pool.Withdraw.
func (w *world) remove(o *object, fromPool func(schedule.Slot)) {
	fromPool(o.slot)
	w.objects = slices.DeleteFunc(w.objects, func(other *object) bool { return other == o })
}

func (w *world) join(x, y float64) *client {
	c := &client{Viewer: w.pool.NewViewer(w.sets), replicas: map[uint64]*round.Record{}}
	c.Pivots = []phi.Pivot{{At: vec{X: x, Y: y}}}
	c.Budget = math.MaxInt32
	c.decoder = round.Decoder[uint64]{Format: w.format, Listener: c}
	w.clients = append(w.clients, c)
	w.viewers = append(w.viewers, c.Viewer)
	return c
}

// plan runs the server's half of a round.
func (w *world) plan() {
	w.tick++
	for _, o := range w.objects {
		w.pool.Write(o.slot, w.tick, &o.Write)
	}
	w.pool.BeginRound(w.tick)
	if w.inRound != nil {
		w.inRound()
	}
	w.pool.Plan(w.viewers, w.cores)
	w.pool.EndRound()
}

// step runs a round, and has each client decode its part.
func (w *world) step() {
	w.t.Helper()
	w.plan()
	for _, c := range w.clients {
		c.received = received{}
		if len(c.Body) == 0 {
			continue
		}
		if err := c.decoder.Apply(c.Body); err != nil {
			w.t.Fatalf("tick %d: %v", w.tick, err)
		}
		if c.Held() != len(c.replicas) {
			w.t.Fatalf("tick %d: the viewer counts %d replicas, and its client has %d", w.tick, c.Held(), len(c.replicas))
		}
	}
}

// refreshes runs that many rounds, each after a call of change. It returns those, counted from 1,
// in which the client was sent a change to the object.
func (w *world) refreshes(c *client, o *object, rounds int, change func()) (sent []int) {
	w.t.Helper()
	for i := 1; i <= rounds; i++ {
		change()
		w.step()
		if slices.Contains(c.changed, o.id) {
			sent = append(sent, i)
		}
	}
	return sent
}

type client struct {
	*schedule.Viewer
	received
	decoder  round.Decoder[uint64]
	replicas map[uint64]*round.Record
}

// received is what a client decoded in the last round.
type received struct {
	changed, jumped, halted, left, destroyed []uint64
	events                                   []int64 // the field of each
}

func (c *client) Entered(r *round.Record) uint64 {
	c.replicas[r.ID] = r
	return r.ID
}

func (c *client) Changed(id uint64, jumped, halted bool) {
	c.changed = append(c.changed, id)
	if jumped {
		c.jumped = append(c.jumped, id)
	}
	if halted {
		c.halted = append(c.halted, id)
	}
}

func (c *client) Removed(id uint64, destroyed bool) {
	delete(c.replicas, id)
	if destroyed {
		c.destroyed = append(c.destroyed, id)
	} else {
		c.left = append(c.left, id)
	}
}

func (c *client) Happened(r *round.Record) { c.events = append(c.events, r.Fields[0]) }

func (c *client) holds() []uint64 { return slices.Sorted(maps.Keys(c.replicas)) }

func expect[T comparable](t *testing.T, what string, got []T, want ...T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}
