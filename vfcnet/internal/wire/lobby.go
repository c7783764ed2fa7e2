package wire

// List takes the place of Join, and asks for a Listing.
type List struct{}

// Listing is a server's games and matches. The server hangs up after it.
type Listing struct {
	Games   []string
	Matches []Summary
}

// Summary is one match of a Listing.
type Summary struct {
	ID, Game, Leader            string
	Phase, Players, Bots, Seats int
	Locked                      bool
}

// Beat asks a silent client for a sign of life, and is its answer. It is not counted in acknowledgements.
type Beat struct{}

// Cause comes before a Bye whose reason a client may act on.
type Cause struct{ Code int }

// Ready says whether the player is ready for the next stage.
type Ready struct{ Ready bool }

// Profile is how a player wants to appear.
type Profile struct {
	Name        string
	Color, Team int
}

// Say is a line of chat from a client.
type Say struct{ Text string }

// Chat is a line of chat for a client, or with no name a notice.
type Chat struct {
	Seat       int
	Name, Text string
}

// Pause stops or resumes a solo game.
type Pause struct{ Paused bool }

// Follow is a spectator's choice of seat.
type Follow struct{ Seat int }

// Start is the leader's word to begin. Only a restart interrupts play.
type Start struct{ Restart bool }

// Choose is the leader's choice for one of the game's options.
type Choose struct{ Option, Choice string }

// ChooseModel is the leader's choice of consistency model.
type ChooseModel struct{ Name string }

// ChooseGame is the leader's choice of game.
type ChooseGame struct{ Name string }

// AddBot is the leader's call for a bot.
type AddBot struct{}

// Kick is the leader's word to empty a seat.
type Kick struct{ Seat int }

// Lock sets the match's password.
type Lock struct{ Password string }

// ChooseFair is the leader's choice of fair play-out.
type ChooseFair struct{ Fair bool }

// Leave gives a seat up, which a connection that merely ends does not.
type Leave struct{}

// Nodes replaces the other addresses that a Welcome gave.
type Nodes struct{ Addresses []string }

// Here answers a Beat that comes in place of a Join. Node is the same by whichever address a server is reached.
type Here struct{ Node string }
