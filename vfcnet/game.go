package vfcnet

import (
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// ProtocolVersion is the version of the wire protocol. Both ends must have the same.
const ProtocolVersion = 1

// Tick is the fixed step of every game's rules.
const Tick = 20 * time.Millisecond

// TickSeconds and TicksPerSecond are [Tick] for arithmetic.
const (
	TickSeconds    = float64(Tick) / float64(time.Second)
	TicksPerSecond = int(time.Second / Tick)
)

// Vec is a point or a direction in a world.
type Vec = deadreckon.Vec

// ID names an object for the life of a world. No object has the ID 0.
type ID = uint64

// Seat is a player's place in a match, counted from 1. Seat 0 is nobody.
type Seat int

// Game is everything that the runtime needs to know of a game. It is never
// changed once in use, and may serve many matches at once.
type Game struct {
	// Name is for commands and addresses, and Title for people.
	Name, Title string
	// Revision numbers the rules, and 0 means 1. Raise it with any change that gives another world
	// from the same inputs, and keep the older behaviour for worlds with a lower [World.Revision].
	Revision int
	// Seats is the default number of seats, and MaxSeats the most.
	Seats, MaxSeats int
	// MinPlayers is the fewest that can play. Bots make up the number at the start.
	MinPlayers int
	// SoloBots is how many bots make a good game for one person.
	SoloBots int
	// TakeOver says that seats are dealt only at the start: a late joiner takes
	// over a bot's seat, and a bot takes over from whoever leaves.
	TakeOver bool
	// HiddenInformation is for a game with secrets, such as cards. Without it, any client can work out
	// [World.Rand] from the seed, and a spectator sees the private objects of whichever player it follows.
	//
	// With it, a [Server] draws World.Rand from a key that no client is sent. A spectator gets no Private
	// object, no object of a Team and no [Critical.Tell], and a [Filter] is asked about it as seat 0.
	HiddenInformation bool
	// Countdown is the time at the start of play in which inputs are withheld.
	Countdown time.Duration
	Options   []Option
	// Teams, when set, returns how many teams a setup has, or 0 for none. The
	// players choose theirs, and at the start they join team by team with Team set.
	Teams func(Setup) int

	// Kinds lists every [Kind] and [Event].
	Kinds []Declaration
	// Input is the game's [Input].
	Input InputDeclaration
	// Requests lists every [Request].
	Requests []RequestDeclaration
	// ClientPivots are those that a client may place, such as its camera, each
	// with the most that it may be widened.
	ClientPivots []phi.Pivot
	// Writable are those of the Kinds that clients may write, within the Quotas.
	Writable []Writable
	Quotas   Quotas
	// Seamless, when set, lets a cluster run the game as one world on many nodes.
	Seamless *Seamless

	// Models are the game's own consistency models, which are offered beside the built-in ones.
	Models []phi.Model

	// Layout runs on the server and on each client, and must give both the same answer.
	// A game with no positions leaves it nil. Every change is then sent to everyone who may see it.
	Layout func(Setup) Layout
	// NewRules fills an empty world, and returns what runs it. It is optional if clients write all the objects.
	NewRules func(*World) Rules
	// NewBot returns a player for a view. It is optional.
	NewBot func(v *View, seed uint64) Bot
}

// AllModels returns the built-in models, and then the game's own.
func (g *Game) AllModels() []phi.Model { return append(phi.Models(), g.Models...) }

// Option is something that a match's leader chooses, such as a mode or a map.
type Option struct {
	Name, Title string
	// Choices begins with the default.
	Choices []Choice
}

// Choice is one value of an [Option].
type Choice struct{ Name, Title string }

// Layout is the shape of a world, and how consistent its replicas must be.
type Layout struct {
	Space deadreckon.Space
	// Precision is the wire's step for positions, in world units. A wrapping
	// world's size is a whole number of steps.
	Precision float64
	Phi       phi.Phi
	// Engines are the game's own prediction engines. The first is [Custom].
	Engines []deadreckon.Engine
	// Snap, when above 0, is the distance past which a correction is not faded.
	Snap float64
	// Avatar, when set, lets each client predict its own avatar. See [Steer].
	Avatar Predictor
	// Aggregation, when set, makes pivots of what each player owns.
	Aggregation *Aggregation
	Sync        Sync
}

// Rules run one world on the server. They must be deterministic: the same
// [Setup], joins, leaves and inputs always give the same world.
//
// Rules may also implement [Filter], [Activity] and [Elimination]. A misspelt method silently
// leaves them off, so have the compiler check: var _ vfcnet.Filter = (*rules)(nil).
type Rules interface {
	// Join and Leave are called between ticks, at any time in play.
	Join(*Player)
	Leave(*Player)
	// Step advances the world by one [Tick].
	Step()
}

// Filter is a visibility filter, such as fog of war. What it hides never
// reaches the wire. A thinned event is offered as a body with only a position.
// Sees may be called from several goroutines at once, so it must change nothing.
type Filter interface {
	Sees(Seat, *Body) bool
}

// Activity is a callback that runs after the last Step of each round, before
// the round is sent.
type Activity interface {
	Round()
}

// Elimination is for rules under which a player can be out while play goes on.
// With [Game.TakeOver], a late joiner is never given the seat of a bot that is out.
type Elimination interface {
	// Eliminated is called between ticks, and must change nothing.
	Eliminated(*Player) bool
}

// Bot plays a seat from replicas, exactly as a person does.
type Bot interface {
	// Think is called at most once a tick during play, and gives inputs to the view.
	Think()
}
