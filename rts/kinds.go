package rts

import (
	"math"

	"github.com/vfc-arcade/arcade/rts/internal/vision"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// The kinds of object. A building and a crystal are at the middle of their plots.
// Schedules and treasuries are private to their owners.
var (
	Units      = vfcnet.NewKind[Unit]("unit").Measured(unitDivergence)
	Buildings  = vfcnet.NewKind[Building]("building").Measured(buildingDivergence)
	Crystals   = vfcnet.NewKind[Crystal]("crystal")
	Schedules  = vfcnet.NewKind[Schedule]("schedule")
	Treasuries = vfcnet.NewKind[Treasury]("treasury").Measured(treasuryDivergence)
)

// The events.
var (
	Refusals = vfcnet.NewCritical[Refusal]("refusal")
	Defeats  = vfcnet.NewCritical[Defeat]("defeat")
)

// Input is what a player sends. Give orders with [Command].
var Input = vfcnet.NewInput[Order]()

// Unit is anything that walks or drives.
type Unit struct {
	Type   Type
	Health int
	Aim    Aim
	// Laden is whether a worker is carrying ore.
	Laden bool

	weapon
	movement `save:"legs"`
	orders   []order // the first is the current one
	seenBy   vision.Teams
	crowded  int // until when it counts as being in a crowd
}

// Building is a building, finished or not.
type Building struct {
	Type   Type
	Health int
	Aim    Aim
	// Done is when it is finished. It is 0 for a plan that waits for its worker,
	// which only its owner sees, and which blocks nothing.
	Done int

	weapon
	schedule *vfcnet.Object[Schedule] // nil unless it is finished and trains units
}

// Finished reports whether it is working at that tick.
func (b Building) Finished(tick int) bool { return b.Done != 0 && tick >= b.Done }

// Aim is where something is firing, or for a worker, what it is working on. It is
// zero when it is doing neither. Shots are not sent: they follow from the type's Reload.
type Aim struct{ X, Y int8 }

func aimAlong(way vfcnet.Vec) Aim {
	aim := Aim{int8(math.Round(way.X)), int8(math.Round(way.Y))}
	if aim == (Aim{}) {
		return aimAlong(vfcnet.Vec{X: math.Cos(way.Angle()), Y: math.Sin(way.Angle())})
	}
	return aim
}

// Vec returns the way to the target, to the nearest tile.
func (a Aim) Vec() vfcnet.Vec { return vfcnet.Vec{X: float64(a.X), Y: float64(a.Y)} }

// crystalOre is what a crystal holds at the start.
const crystalOre = 1200

// Crystal is a tile of ore.
type Crystal struct {
	// Tenths is how much is left, from 1 to 10.
	Tenths int

	ore  int
	busy int // the tick until which a worker is mining it
}

// QueueLength is the most units that a building can have on order.
const QueueLength = 5

// Schedule is what a building is training, and where it sends what it trains.
type Schedule struct {
	Building vfcnet.ID
	Queue    [QueueLength]Type
	// Ready is when the first in the queue comes out.
	Ready int
	// Rally is zero until it is set.
	Rally Point
}

// Point is a place in an order.
type Point struct {
	X, Y float64 `vfc:"step=0.25"`
}

// Vec returns the point as the runtime has it.
func (p Point) Vec() vfcnet.Vec { return vfcnet.Vec{X: p.X, Y: p.Y} }

// At returns a place as an order has it.
func At(v vfcnet.Vec) Point { return Point{v.X, v.Y} }

// Treasury is what a player has.
type Treasury struct {
	Ore int
	// Units counts those in training too.
	Units int
}

// Defeat says that a player has lost their last headquarters.
type Defeat struct{ Seat vfcnet.Seat }

type (
	unit     = vfcnet.Object[Unit]
	building = vfcnet.Object[Building]
	crystal  = vfcnet.Object[Crystal]
)
