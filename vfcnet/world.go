package vfcnet

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/inputs"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// AvatarPivot is the name of the pivot that follows a player's avatar.
const AvatarPivot = "avatar"

// Player is a seat as the rules see it. They cannot tell a person from a bot, except by an account.
type Player struct {
	Seat Seat
	// Identity is who has the seat, from Join on. The rules only read it. It changes between
	// ticks when the player is renamed, or when the seat is taken over (see [Game.TakeOver]).
	Identity Identity
	// Team and Score are the rules' to set, and everyone is told of them. See also [Game.Teams].
	Team, Score int
	// Avatar, when set, is the object that the player steers. It is a pivot,
	// named [AvatarPivot], and the player's client predicts it.
	Avatar ID
	// Heading and FieldOfView give the avatar's pivot a view cone, as in [phi.Pivot]. Set Heading in every Step.
	Heading, FieldOfView float64
	// Pivots are the player's other pivots. The client is told when they change, so one that
	// moves all the time should follow an object. Their cones are not sent, and may turn in every tick.
	Pivots []phi.Pivot

	world     *World
	input     []int64
	fresh     bool             // the input has come in this tick
	viewDelay inputs.ViewDelay `save:"sight"`
}

// Outcome is how play ended.
type Outcome struct {
	// Headline is a few words for the results screen, such as "Time is up".
	Headline string
	Winners  []Seat
}

// World is the server's truth for one stage of play: from a start to its
// results. Only the match's goroutine uses it, through the [Rules].
type World struct {
	*schema    `save:"-"`
	share      *share // or nil
	rules      Rules
	revision   int // of the rules; 0 in a checkpoint that has none
	random     *rand.Rand
	source     *rand.PCG
	secret     *secretSource // or nil; it replaces random
	tick       int
	roundTicks int `save:"pace"`
	lastID     ID
	stores     []store // by kind; nil for events
	players    []*Player
	emitted    []emission
	effects    effects
	outcome    *Outcome
	visited    primary `save:"-"`
}

// newWorld makes a world whose random numbers follow from the key, or from the seed if the key is empty.
func newWorld(s *schema, part *share, key string) *World {
	return newWorldAt(s.game.newestRevision(), s, part, key)
}

func newWorldAt(revision int, s *schema, part *share, key string) *World {
	w := &World{
		schema:     s,
		share:      part,
		revision:   revision,
		roundTicks: s.setup.roundTicks(),
		source:     rand.NewPCG(uint64(s.setup.Seed), 1),
		stores:     make([]store, len(s.kinds)),
	}
	w.random = rand.New(w.source)
	if key != "" {
		w.secret = &secretSource{key: key}
	}
	for i, d := range s.kinds {
		if d.newStore != nil {
			w.stores[i] = d.newStore()
		}
	}
	w.rules = noRules{}
	if s.game.NewRules != nil {
		w.rules = s.game.NewRules(w)
	}
	return w
}

// noRules are those of a world that only its clients write.
type noRules struct{}

func (noRules) Join(*Player)  {}
func (noRules) Leave(*Player) {}
func (noRules) Step()         {}

// Setup returns what the world was made from, with the round as it now is.
func (w *World) Setup() Setup {
	setup := w.setup
	setup.Round = roundOf(w.roundTicks)
	return setup
}

// Space returns the world's shape.
func (w *World) Space() deadreckon.Space { return w.layout.Space }

// Tick returns the tick being run, counted from 1; before the first it is 0.
func (w *World) Tick() int { return w.tick }

// Countdown reports whether inputs are still withheld. See [Game.Countdown].
func (w *World) Countdown() bool { return w.tick <= w.countdownTicks() }

// Rand returns the rules' only source of chance, which follows from the seed.
// Clients know the seed, so set [Game.HiddenInformation] if they must not predict it.
func (w *World) Rand() *rand.Rand {
	if w.secret != nil {
		return rand.New(w.secret)
	}
	return w.random
}

// Players returns those seated, in order of seat. The slice is the world's.
func (w *World) Players() []*Player { return w.players }

// Player returns whoever is in that seat, or nil.
func (w *World) Player(seat Seat) *Player {
	if i, ok := w.find(seat); ok {
		return w.players[i]
	}
	return nil
}

// End ends play after this tick, and the match goes to its results.
func (w *World) End(outcome Outcome) {
	if w.outcome == nil && w.share == nil {
		w.outcome = &outcome
	}
}

// Leaders returns the seats that share the highest score.
func (w *World) Leaders() (seats []Seat) {
	best := 0
	for _, p := range w.players {
		if len(seats) == 0 || p.Score > best {
			best, seats = p.Score, seats[:0]
		}
		if p.Score == best {
			seats = append(seats, p.Seat)
		}
	}
	return seats
}

func (w *World) find(seat Seat) (int, bool) {
	return slices.BinarySearchFunc(w.players, seat, func(p *Player, seat Seat) int { return cmp.Compare(p.Seat, seat) })
}

// opcode is the type of a command. Recordings store these numbers.
type opcode int

const (
	opJoin opcode = iota
	opLeave
	opInput
	opReleaseControls // releases a seat's controls, when the seat changes hands
	opSetRound        // sets the ticks in a round, for no seat
	opEdit            // changes a writable object
)

// opIdentify replaces a seated player's [Identity]: the name, account and data that the rules see.
const opIdentify opcode = 7

// opRequest gives the rules a request. A recording stores it as a message of its own, and not by this number.
const opRequest opcode = -1

// command is something that is done to a world between ticks. The setup and the commands decide everything in it.
type command struct {
	op        opcode
	seat      Seat
	request   string // the kind, for opRequest
	input     []int64
	viewDelay inputs.ViewDelay
	identity  *Identity // for opJoin and opIdentify; nil in a recording that has none
}

// applyCommand applies a command between ticks, and reports whether it was valid. The input of a join is the team.
func (w *World) applyCommand(c command) bool {
	i, seated := w.find(c.seat)
	switch {
	case c.op == opJoin && !seated && c.seat >= 1 && int(c.seat) <= w.setup.Seats:
		p := &Player{Seat: c.seat, world: w}
		if len(c.input) > 0 {
			p.Team = int(c.input[0])
		}
		if c.identity != nil {
			p.Identity = *c.identity
		}
		w.players = slices.Insert(w.players, i, p)
		w.rules.Join(p)
	case c.op == opIdentify && seated && c.identity != nil:
		w.players[i].Identity = *c.identity
	case c.op == opLeave && seated:
		w.rules.Leave(w.players[i])
		w.disown(c.seat)
		w.players = slices.Delete(w.players, i, i+1)
	case (c.op == opInput || c.op == opReleaseControls) && seated:
		p := w.players[i]
		p.input = c.input
		p.fresh = c.op == opInput
		p.viewDelay = c.viewDelay.Clamp(w.compensationTicks())
	case c.op == opRequest:
		return w.takeRequest(c)
	case c.op == opEdit:
		return w.edit(c.seat, c.input)
	case c.op == opSetRound && len(c.input) == 1 && c.input[0] > 0 && c.input[0] <= int64(maxRound/Tick):
		w.roundTicks = int(c.input[0])
	default:
		return false
	}
	return true
}

// step runs the rules for one tick.
func (w *World) step() {
	w.tick++
	// Each tick has its own stream, so that a rollback changes only what it touches.
	seed := uint64(w.setup.Seed)
	if w.share != nil {
		seed += uint64(w.share.serial) << 32
	}
	w.source.Seed(seed, uint64(w.tick+1)*0x9e3779b97f4a7c15)
	if w.secret != nil {
		w.secret.beginTick(w.tick)
	}
	w.rules.Step()
	if activity, ok := w.rules.(Activity); ok && w.tick%w.roundTicks == 0 {
		activity.Round()
	}
	for _, p := range w.players {
		p.fresh = false
	}
	for _, s := range w.stores {
		if s != nil {
			s.follow(w)
		}
	}
}

// visit calls each for every object, including those removed since the last sweep.
func (w *World) visit(each func(*primary)) { w.visitSome(true, each) }

// visitSome is visit if all is set. Otherwise it skips the objects that have kept to their course.
func (w *World) visitSome(all bool, each func(*primary)) {
	for kind, s := range w.stores {
		if s != nil {
			w.visited.kind = kind
			s.visit(&w.visited, all, each)
		}
	}
}

// sweep forgets the removed objects and the events raised.
func (w *World) sweep() {
	for _, s := range w.stores {
		if s != nil {
			s.sweep()
		}
	}
	w.emitted = w.emitted[:0]
}

// eliminated reports whether the rules say that a seat's player is out.
func (w *World) eliminated(seat Seat) bool {
	rules, ok := w.rules.(Elimination)
	player := w.Player(seat)
	return ok && player != nil && rules.Eliminated(player)
}
