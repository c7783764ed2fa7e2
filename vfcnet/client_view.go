package vfcnet

import (
	"errors"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

const (
	// staleAfter is the age, in ticks, after which a removal is no longer reported. It is also a thinned event's default deadline.
	staleAfter = TicksPerSecond
	// maxNews is the number of events and removals after which an Update takes no more rounds.
	maxNews = 2 * maxCriticalBacklog
)

// View is one stage's world as a client sees it: the replicas of the server's objects, interpolated or
// extrapolated to the moment that is shown. Read it through [Kind.Replicas] and the like, and act on it through [Input.Hold].
type View struct {
	*schema
	client *Client
	serial int // of the stage

	// What the server has sent.
	decoder  round.Decoder[*replica]
	rounds   int // how many have been applied
	zones    zoneTable
	replicas replicaStore
	events   []Occurrence // received by the last Update
	// criticalEvents counts those received in the whole stage, so that the server knows where to go on after an outage.
	criticalEvents int
	changes        []replicaChange // that listeners have not been told of
	retuning       pendingTuning

	// What is shown.
	clock        viewClock
	pivots       pivotLocator
	interpolator interpolator
	avatar       avatarPredictor
	regions      regionDetector

	inputs inputHistory
	bot    viewBot
}

func newView(c *Client, m *wire.Stage) (*View, error) {
	setup, err := setupFromWire(c.game, m.Setup)
	if err != nil {
		return nil, err
	}
	s, err := newSchema(c.game, setup, phi.Estimation(m.Estimation))
	if err != nil {
		return nil, err
	}
	if !s.reads(m) {
		return nil, errors.New("it has another version of the game")
	}
	sets := wire.ToPhi(m.Phi)
	if err := s.checkPhi(sets, m.Estimation); err != nil {
		return nil, err
	}
	v := &View{schema: s, client: c, serial: m.Serial, zones: newZoneTable(s, sets), replicas: newReplicaStore(len(s.kinds))}
	v.clock = newViewClock(m.Origin, &v.decoder.Tick)
	v.interpolator = interpolator{schema: s, clock: &v.clock, zones: &v.zones, pivots: v.Pivots, buffers: newJitterBuffers(s)}
	v.avatar.fader.Snap = s.layout.Snap
	v.resetDecoder()
	v.beginFrame()
	return v, nil
}

// Client returns the client whose view this is.
func (v *View) Client() *Client { return v.client }

// Setup returns what the world was made from.
func (v *View) Setup() Setup { return v.setup }

// Space returns the world's shape.
func (v *View) Space() deadreckon.Space { return v.layout.Space }

// Phi returns the φ that the server keeps for this client, under its model.
func (v *View) Phi() phi.Phi { return v.zones.sets }

// Tick returns the moment that is shown, in the world's ticks. A heavy
// client shows the moment at which its inputs will apply.
func (v *View) Tick() float64 { return v.clock.shown() }

// RoundTick returns the tick of the last round (snapshot) received.
func (v *View) RoundTick() int { return v.decoder.Tick }

// Received returns where the last round puts an object, with no extrapolation
// and no smoothing. This is the position for which φ's bounds hold.
func (v *View) Received(id ID) (pos Vec, held bool) {
	r := v.replicas.byID[id]
	if r == nil {
		return Vec{}, false
	}
	return v.interpolator.received(r, v.decoder.Tick), true
}

// Countdown returns the time until inputs count, or 0.
func (v *View) Countdown() time.Duration { return max(0, v.game.Countdown-ticksToDuration(v.Tick())) }

// Events returns the events that the last Update received, in order.
func (v *View) Events() []Occurrence { return v.events }

// clearNews drops the events and removals of the last Update.
func (v *View) clearNews() {
	v.events = v.events[:0]
	v.replicas.removed = v.replicas.removed[:0]
}

// makeRoomForNews reports whether this Update may take more events and removals. At the limit, it first drops the old removals.
func (v *View) makeRoomForNews() bool {
	if len(v.events)+len(v.replicas.removed) < maxNews {
		return true
	}
	v.replicas.dropRemovalsBefore(v.decoder.Tick - staleAfter)
	return len(v.events)+len(v.replicas.removed) < maxNews/2
}

// beginFrame runs in each Update before the server's messages are handled.
func (v *View) beginFrame() {
	v.clock.frame++
	v.clock.mode.Heavy = v.wantsHeavy()
	v.clock.advance(&v.client.clock, v.rounds == 0)
	v.avatar.invalidate()
}

// endFrame runs in each Update after the server's messages have been handled.
func (v *View) endFrame() {
	v.replicas.dropRemovalsBefore(v.decoder.Tick - staleAfter)
	v.avatar.afterRounds(v)
	v.clock.catchUpWithRound()
	v.avatar.invalidate()
}

// resume carries the view over to a new connection, on which inputs are counted from zero again.
func (v *View) resume() {
	v.retuning.afterOutage = true
	v.inputs = inputHistory{}
}

// zoneTable is the φ that is in force, with the set of each kind looked up.
type zoneTable struct {
	sets  phi.Phi
	setOf []int // by kind; an index into sets, or -1
}

func newZoneTable(s *schema, sets phi.Phi) zoneTable {
	table := zoneTable{sets: sets}
	for _, kind := range s.kinds {
		table.setOf = append(table.setOf, sets.SetOf(kind.name))
	}
	return table
}

func (t *zoneTable) setFor(kind int) *phi.Set { return &t.sets[t.setOf[kind]] }
