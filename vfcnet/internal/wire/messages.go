package wire

// Hello is a client's first message. Its first two fields never change.
type Hello struct {
	Magic   string
	Version int
	// Lane says that the client understands a LaneMode.
	Lane bool `wire:"optional"`
}

// Magic is what Hello.Magic holds.
const Magic = "vfc"

// Bye is a server's last message, with a sentence for the player. Its shape never changes.
type Bye struct{ Reason string }

// Join is a client's second message, and asks for a seat.
type Join struct {
	Game, Match, Name, Password string
	// Token takes a seat back, in the match that Ticket names or else in Match.
	Ticket, Token string
	// Retry says that only the token's seat will do. Heard counts the critical events received in the Stage.
	// Attempt counts all of a client's tries to resume.
	Stage, Heard, Attempt       int
	Retry, New, Start, Spectate bool
	Phi                         []Set
	// The rest are optional. Data is the client's join data. Query and Identity pass between the nodes of a
	// cluster: the query of the client's URL, and then in place of both what the server has made of them.
	Data, Query string `wire:"optional"`
	Identity    *Identity
}

// Input is a player's controls, to apply at a tick of a stage.
type Input struct {
	Stage, Tick int
	// Heard and Shown are how many ticks before Tick the last round and the screen were.
	Heard, Shown int
	Fields       []int64
}

// Order is an Input that must apply exactly once. A client sends it only to a server that has sent an OrderCount.
type Order Input

// OrderCount follows a Stage, and says how many of the seat's Orders the world has applied.
type OrderCount struct {
	Applied int
	// Final says that play has ended, so no more will be.
	Final bool
}

// Ping asks for the server's clock, and acknowledges all bytes received so far.
type Ping struct {
	Sent, Received int64
	// Trip and Jitter are in milliseconds. Heard counts the critical events received in the Stage.
	Trip, Jitter, Stage, Heard int
}

// Point moves a pivot that the client steers.
type Point struct {
	Name  string
	At    [3]float64
	Widen float64
	// Object, when not 0, is one of the client's own for it to follow.
	Object int64
}

// Welcome grants a seat.
type Welcome struct {
	Game, Match string
	Seat, Tick  int
	Spectator   bool
	// Afresh says that the whole roster will follow.
	Afresh bool
	// Resumed says that the stage which follows is the one that the client had.
	Resumed   bool
	Token     string
	Grace     int // milliseconds
	Addresses []string
	// LastID is one less than the first id under which the client may publish.
	LastID int64
}

// Pong answers a ping with the next tick that the match will run.
type Pong struct {
	Sent         int64
	Tick, Missed int
	// Lag is the ticks to add to inputs, and Hold those by which rounds are held back.
	Lag, Hold int
}

// Status is the state of the match.
type Status struct {
	Phase, Leader             int
	Model                     string
	Setup                     Setup
	Headline                  string
	Winners                   []int
	Locked, Paused, Fair, Lab bool
	Spectators, Teams         int
	Games                     []string
}

// Setup is what a world is made from.
type Setup struct {
	Seed       int64
	Seats      int
	Players    int
	RoundTicks int
	Options    []Choose
}

// Roster lists the seats that have changed.
type Roster struct{ Members []Member }

// Member is one seat.
type Member struct {
	Seat                         int
	Taken, Bot, Connected, Ready bool
	Name                         string
	Color, Team, Score           int
}

// Scores holds a seat and then its score, for each score that has changed.
type Scores struct{ Pairs []int }

// Stage begins a new world, and says how to read its rounds.
type Stage struct {
	Serial int
	// Origin is the match's tick at the world's tick 0.
	Origin     int
	Setup      Setup
	Estimation int
	Size       [3]float64
	Wrap       bool
	Precision  float64
	Kinds      []Kind
	Phi        []Set
}

// Kind is the schema of one kind of object or event.
type Kind struct {
	Name   string
	Class  int
	Fields []Field
}

// Field is one field of a kind. Step is 0 unless it is a float.
type Field struct {
	Name string
	Step float64
}

// Pivots lists the pivots that the rules gave the client.
type Pivots struct {
	Avatar int64
	Pivots []Pivot
}

// Recording begins a stage in a file. It never crosses the network.
type Recording struct {
	Format int
	Game   string
	Setup  Setup
}

// Revision follows a Recording of format 2, and says which revision of the game's rules made it.
type Revision struct{ Number int }

// Frame is one tick of a recording: what happened before it, and a digest of the world after it.
type Frame struct {
	Acts   []Act
	Digest int64
}

// Act is one seat joining, leaving or giving an input.
type Act struct {
	Verb, Seat, Heard, Shown int
	Fields                   []int64
}
