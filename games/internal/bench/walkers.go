package bench

import (
	"math"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

const (
	walkSide  = 5000.0 // world units
	walkSpeed = 30.0   // the top speed in units a second, as in a trace.Crowd
)

// walker is a player's avatar. Only its node knows the tick at which it will turn.
type walker struct{ turns int }

var walkers = vfcnet.NewKind[walker]("walker")

// walkGame is the large-scale paper's game skeleton, with the φ of its comparison of architectures.
var walkGame = &vfcnet.Game{
	Name: "walkers", Seats: 100, MaxSeats: 1000, Kinds: []vfcnet.Declaration{walkers}, Seamless: &vfcnet.Seamless{Speed: walkSpeed},
	Layout: func(vfcnet.Setup) vfcnet.Layout {
		zones := []phi.Zone{paperZone(120, 3, 0, 0), paperZone(200, 10, 5, 100), paperZone(500, 50, 10, 500)}
		return vfcnet.Layout{
			Space: deadreckon.Space{Size: vfcnet.Vec{X: walkSide, Y: walkSide}}, Precision: walkersPrecision,
			Phi: phi.Phi{{Kinds: vfcnet.Names(walkers), Zones: zones}},
		}
	},
	NewRules: func(w *vfcnet.World) vfcnet.Rules { return walk{w} },
}

type walk struct{ *vfcnet.World }

func (w walk) between(low, high float64) float64 { return low + (high-low)*w.Rand().Float64() }

func (w walk) Join(p *vfcnet.Player) {
	at := vfcnet.Vec{X: w.between(0, walkSide), Y: w.between(0, walkSide)}
	p.Avatar = walkers.Spawn(w.World, vfcnet.Body{Pos: at, Owner: p.Seat}, walker{}).ID
}

func (w walk) Leave(p *vfcnet.Player) { walkers.Get(w.World, p.Avatar).Remove() }

// Step moves each walker in a straight line. A walker picks a new course every one to five seconds, and bounces
// off the walls.
func (w walk) Step() {
	for o := range walkers.All(w.World) {
		if w.Tick() >= o.State.turns {
			o.Vel = deadreckon.Polar(w.between(walkSpeed/3, walkSpeed), w.between(0, 2*math.Pi))
			o.State.turns = w.Tick() + int(w.between(1, 5)/vfcnet.TickSeconds)
		}
		next := o.Pos.Add(o.Vel.Scale(vfcnet.TickSeconds))
		if next.X < 0 || next.X > walkSide {
			o.Vel.X = -o.Vel.X
		}
		if next.Y < 0 || next.Y > walkSide {
			o.Vel.Y = -o.Vel.Y
		}
		o.Pos = o.Pos.Add(o.Vel.Scale(vfcnet.TickSeconds))
	}
}
