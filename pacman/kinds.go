package pacman

import "github.com/vfc-arcade/arcade/vfcnet"

// The kinds of object. A pac's Owner is its player's seat. A room is at its own centre.
var (
	Pacs   = vfcnet.NewKind[Pac]("pac")
	Ghosts = vfcnet.NewKind[Ghost]("ghost")
	Rooms  = vfcnet.NewKind[Room]("room")
	Boards = vfcnet.NewKind[Board]("board")
)

// The events.
var (
	Bites   = vfcnet.NewEvent[Bite]("bite")
	Catches = vfcnet.NewCritical[Catch]("catch")
)

// Input is what a player sends.
var Input = vfcnet.NewInput[Controls]()

// Food is something to eat that is worth more than a dot.
type Food uint8

// The foods.
const (
	APellet Food = iota
	AFruit
	AGhost
	ARival
)

// Bite says that a player has eaten something, to those in the room.
type Bite struct {
	Of     Food
	By     vfcnet.Seat
	Points int
}

// Catch is a player's death, for the feed: by a rival, or with none by a ghost of that temper.
type Catch struct {
	Victim, Rival vfcnet.Seat
	Ghost         Temper
}

// Board is the state of play. There is one, which everyone holds exactly.
type Board struct {
	// Ends is when the match does.
	Ends int
	// Bonus is the room where everything counts BonusFactor times, until BonusEnds.
	Bonus     RoomID
	BonusEnds int
}

type (
	pac   = vfcnet.Object[Pac]
	ghost = vfcnet.Object[Ghost]
	room  = vfcnet.Object[Room]
)
