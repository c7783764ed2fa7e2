package vfcnet

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

const (
	// horizon is how far past the last round, in ticks, anything is estimated:
	// enough to keep the world moving through a short outage.
	horizon = 10 * TicksPerSecond
	// staleAfter is the age, in ticks, at which a removal is no longer news, and a thinned event's usual deadline.
	staleAfter = TicksPerSecond
	// maxNews is the events and removals after which an Update takes no more rounds.
	maxNews = 2 * maxCriticalBacklog
)

// View is one stage's world as a client sees it. Read it through [Kind.Replicas]
// and the like, and act on it through [Input.Hold].
type View struct {
	*schema
	client         *Client
	serial, origin int
	sets           phi.Phi
	setOf          []int // by kind
	decoder        round.Decoder[*replica]
	rounds         int

	frame    int     // counts Updates, to date what is cached
	now      float64 // in ticks
	ended    float64 // the tick at which the picture froze, or +Inf
	replicas [][]*replica
	thinned  bool // some of them are gone
	byID     map[ID]*replica
	removed  []*replica
	events   []Occurrence
	notices  []notice

	heard int // counts critical events
	// restarting is set from a resume until its first round, which replaces every replica.
	restarting bool
	// next is how to read the next round, if that starts afresh.
	next   *wire.Retune
	weight weight
	lags   []localLag // by kind
	ahead  float64    // the tick for which an input sent now is in time

	given   []phi.Pivot
	pivots  []phi.Pivot // all of them, located
	located int         // the frame of pivots

	inputs    inputQueue
	lastInput int // tick
	row       []int64
	avatar    avatar
	bot       Bot
	thought   int // tick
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
	v := &View{
		schema: s, client: c, serial: m.Serial, origin: m.Origin, sets: sets,
		frame: 1, ended: math.Inf(1), replicas: make([][]*replica, len(s.kinds)), byID: map[ID]*replica{}, lags: newLocalLags(s),
	}
	v.beginDecoding()
	v.avatar.fader.Snap = s.layout.Snap
	v.beginFrame()
	return v, nil
}

// checkPhi refuses a server's φ and estimation unless a view can follow them.
func (s *schema) checkPhi(sets phi.Phi, estimation int) error {
	tooMany := func(set phi.Set) bool { return len(set.Pivots) > maxPivotNames }
	if estimation < int(phi.LastState) || estimation > int(phi.Trajectories) || slices.ContainsFunc(sets, tooMany) {
		return errOutOfTurn
	}
	return sets.Check(s.zonedKinds())
}

func (v *View) beginDecoding() {
	v.decoder = round.Decoder[*replica]{
		Format:     &v.format,
		Listener:   (*listener)(v),
		MaxRecords: cmp.Or(v.client.join.MaxReplicas, defaultMaxReplicas),
	}
	v.setOf = nil
	for _, d := range v.kinds {
		v.setOf = append(v.setOf, v.sets.SetOf(d.name))
	}
}

// Client returns the client whose view this is.
func (v *View) Client() *Client { return v.client }

// Setup returns what the world was made from.
func (v *View) Setup() Setup { return v.setup }

// Space returns the world's shape.
func (v *View) Space() deadreckon.Space { return v.layout.Space }

// Phi returns the φ that the server keeps for this client, under its model.
func (v *View) Phi() phi.Phi { return v.sets }

// Tick returns the moment that is shown, in the world's ticks. A heavy
// client shows the moment at which its inputs will apply.
func (v *View) Tick() float64 { return min(v.now, v.horizon()) }

// RoundTick returns the tick of the last round received.
func (v *View) RoundTick() int { return v.decoder.Tick }

// Received returns where the last round puts an object, with no estimating onwards
// and no fading. This is the position that φ's bounds are a promise about.
func (v *View) Received(id ID) (pos Vec, held bool) {
	r := v.byID[id]
	if r == nil {
		return Vec{}, false
	}
	return v.received(r, v.decoder.Tick), true
}

func (v *View) received(r *replica, tick int) Vec {
	if !v.format.Trajectories {
		tick = r.refreshed // where an estimate from history is still the received state
	}
	return r.track.At(float64(tick) * TickSeconds)
}

// Countdown returns the time until inputs count, or 0.
func (v *View) Countdown() time.Duration {
	return max(0, v.game.Countdown-time.Duration(v.Tick()*float64(Tick)))
}

// Events returns the events that the last Update received, in order.
func (v *View) Events() []Occurrence { return v.events }

func (v *View) predicts() bool { return v.layout.Avatar != nil && !v.client.spectating }

func (v *View) horizon() float64 { return min(v.ended, float64(v.decoder.Tick+horizon)) }

func (v *View) over() bool { return !math.IsInf(v.ended, 1) }

// end freezes the picture, close to the last round.
func (v *View) end() {
	tick := float64(v.decoder.Tick)
	v.ended = min(v.ended, max(tick, min(v.now, tick+maxSlewed)))
}

// forget drops the news of the last Update.
func (v *View) forget() {
	v.events = v.events[:0]
	v.removed = v.removed[:0]
}

func (v *View) beginFrame() {
	v.frame++
	ahead := v.client.clock.ahead() - float64(v.origin)
	v.weigh(max(0, ahead-v.ahead))
	v.now = max(ahead-v.weight.behind, float64(v.decoder.Tick))
	v.ahead = ahead
	v.avatar.stale = true
}

// resume carries the view over to a new connection, which starts its counts afresh.
func (v *View) resume() {
	v.restarting = true
	v.inputs = inputQueue{}
	v.lastInput = 0
}

func (v *View) decode(data []byte) error {
	if v.next == nil {
		return v.decoder.Apply(data)
	}
	if len(v.client.listeners) > 0 {
		defer v.noteLosses(slices.Concat(v.replicas...))
	}
	avatar := v.avatar
	shown := v.startAfresh()
	err := v.decoder.Apply(data)
	if err == nil && shown != nil {
		v.avatar = avatar // which has not jumped
		v.carryOver(shown)
	}
	return err
}

func (v *View) merge(data []byte) error {
	v.avatar.beforeRound(v)
	err := v.decode(data)
	v.sweep()
	if err != nil {
		return err
	}
	v.client.inputs.takeRound(v)
	for i := range v.lags {
		v.lags[i].note(v.now, v.lateness(v.decoder.Tick))
	}
	v.rounds++
	v.frame++
	v.avatar.stale = true
	v.settle()
	v.tellListeners()
	if v.client.join.OnRound != nil {
		v.client.join.OnRound(v)
	}
	return nil
}

// sweep takes a round's removals out of the lists, all in one pass.
func (v *View) sweep() {
	for kind := 0; kind < len(v.replicas) && v.thinned; kind++ {
		v.client.effort += len(v.replicas[kind]) / 8
		v.replicas[kind] = slices.DeleteFunc(v.replicas[kind], func(r *replica) bool { return r.gone })
	}
	v.thinned = false
}

// dropStale spares a client that has been away, such as in a hidden tab, a burst of old removals.
func (v *View) dropStale() {
	oldest := v.decoder.Tick - staleAfter
	v.removed = slices.DeleteFunc(v.removed, func(r *replica) bool { return r.refreshed < oldest })
}

func (v *View) endFrame() {
	v.dropStale()
	v.avatar.afterRounds(v)
	v.now = max(v.now, float64(v.decoder.Tick))
	v.avatar.stale = true
	v.client.inputs.flush(v.client)
	if tick := int(v.now); v.client.autoplay && v.game.NewBot != nil && v.rounds > 0 && v.now < v.ended && tick != v.thought {
		if v.bot == nil {
			v.bot = v.game.NewBot(v, uint64(v.setup.Seed)<<16+uint64(v.client.seat))
		}
		v.thought = tick
		v.bot.Think()
	}
}
