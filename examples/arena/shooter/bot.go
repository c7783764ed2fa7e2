package shooter

import (
	"math"
	"math/rand/v2"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// bot plays from replicas, as a person does. It looks only ahead, reacts late and aims with an error, so it can be beaten.
type bot struct {
	view     *vfcnet.View
	level    Level
	random   *rand.Rand
	controls Controls
	// course is the heading to take when nothing is in sight.
	course, aimError float64
	// thoughts counts the calls of Think, and sighted those in a row with an enemy in sight.
	thoughts, sighted int
}

func newBot(v *vfcnet.View, seed uint64) vfcnet.Bot {
	return &bot{view: v, level: NewLevel(v.Setup()), random: rand.New(rand.NewPCG(seed, 0))}
}

func (b *bot) Think() {
	me, _ := Fighters.Avatar(b.view)
	b.thoughts++
	if b.thoughts%(second/2) == 1 {
		b.plan(me.Replica, PackOf(b.view))
		b.shop(me.Replica, PackOf(b.view))
	}
	b.sighted++
	wanted := b.course
	b.controls.Forward = 1
	if offset, ok := b.enemy(me.Replica); ok {
		wanted = offset.Angle() + b.aimError
		b.controls.Forward = int8(min(1, offset.Len()/5)) // It stops at five tiles.
	} else {
		b.sighted = 0
		b.controls.Right = 0
	}
	b.controls.Fire = b.sighted > second*2/3
	turn := math.Remainder(wanted-b.controls.Heading, 2*math.Pi)
	b.controls.Heading = math.Remainder(b.controls.Heading+max(-0.08, min(0.08, turn)), 2*math.Pi)
	Input.Hold(b.view, b.controls)
}

// enemy returns the offset of the nearest fighter that the bot sees, or hears close by.
func (b *bot) enemy(me vfcnet.Replica[Fighter]) (nearest vfcnet.Vec, found bool) {
	nearest.X = 14
	for f := range Fighters.Replicas(b.view) {
		offset := f.Pos.Sub(me.Pos)
		if f.ID == me.ID || f.State.Health <= 0 || offset.Len() >= nearest.Len() {
			continue
		}
		ahead := math.Abs(math.Remainder(offset.Angle()-b.controls.Heading, 2*math.Pi)) < FieldOfView/2
		if (ahead || offset.Len() < 3) && b.level.Sees(me.Pos, f.Pos) {
			nearest, found = offset, true
		}
	}
	return nearest, found
}

// plan chooses a course: to a pick-up in sight, or else down an open way towards the nearest fighter.
func (b *bot) plan(me vfcnet.Replica[Fighter], pack Pack) {
	b.aimError = b.random.NormFloat64() * 0.08
	b.controls.Right = int8(b.random.IntN(3) - 1)
	nearest := 14.0
	for f := range Fighters.Replicas(b.view) {
		if offset := f.Pos.Sub(me.Pos); f.ID != me.ID && f.State.Health > 0 && offset.Len() < nearest {
			nearest = offset.Len()
			b.course = offset.Angle()
		}
	}
	stuck := me.Vel.Len() < 1
	if stuck {
		b.course += b.random.NormFloat64()
	}
	for room := 3.0; b.level.Cast(me.Pos, deadreckon.Polar(1, b.course)) < room; room -= 0.1 {
		b.course += b.random.NormFloat64() / 2
	}
	nearest = 6
	for p := range Pickups.Replicas(b.view) {
		offset := p.Pos.Sub(me.Pos)
		wanted := float64(p.State.Back) <= b.view.Tick() && pack.takes(p.State.Item)
		if wanted && offset.Len() < nearest && !stuck && b.level.Sees(me.Pos, p.Pos) {
			nearest = offset.Len()
			b.course = offset.Angle()
		}
	}
}

// shop buys an item when the bot could afford any, and uses one when it is badly hurt.
func (b *bot) shop(me vfcnet.Replica[Fighter], pack Pack) {
	if item := Item(b.random.IntN(len(Wares))); pack.Credits >= Wares[Rapid].Price && pack.takes(item) {
		Buy.Send(b.view.Client(), Order{item})
	}
	if len(pack.Items) > 0 && me.State.Health > 0 && me.State.Health <= fullHealth/2 {
		Use.Send(b.view.Client(), Order{pack.Items[0]})
	}
}
