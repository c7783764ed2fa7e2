package client

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	arrival   = 2.5 * tile // how near a waypoint counts as there
	routeTime = 45.0       // seconds for which a waypoint is shown at most
)

// aim is a command that waits for its place. Its verb is Stop when there is none.
type aim struct {
	verb  rts.Verb
	kind  rts.Type // to build
	at    geom.Vec
	shown bool
}

// waypoint is where the selection has been sent.
type waypoint struct {
	at    geom.Vec
	color gfx.Color
	until float64 // on the stage's clock
}

var verbColors = map[rts.Verb]gfx.Color{
	rts.Move: gfx.Green, rts.AttackMove: gfx.Red, rts.Attack: gfx.Red, rts.Gather: oreColor, rts.Build: gfx.Gold, rts.Rally: gfx.Gold,
}

// Cancel implements engine.Canceller.
func (v *view) Cancel() bool {
	aiming := v.aim.verb != rts.Stop
	v.aim = aim{}
	return v.putToolsAway() || aiming
}

// send gives the selection an order, and reports whether orders count yet.
func (v *view) send(o rts.Order) bool {
	if len(v.selection.actors) == 0 || !v.Live() || v.World.Countdown() > 0 {
		return false
	}
	var ids []vfcnet.ID
	for _, a := range v.selection.actors {
		// Cancelling a unit must not scrap a building that is selected along with its maker.
		if o.Verb != rts.Cancel || a.rising == v.selection.actors[0].rising {
			ids = append(ids, a.id)
		}
	}
	o.Queued = v.queueing()
	if !o.Queued || o.Verb == rts.Stop {
		v.route = nil
	}
	rts.Command(v.World, o, ids...)
	return true
}

// sendTo gives an order that has a place, and acknowledges it there at once.
func (v *view) sendTo(o rts.Order, at geom.Vec) {
	o.To = rts.At(inWorld(at))
	if !v.send(o) {
		return
	}
	color, answer := verbColors[o.Verb], moveSound
	if o.Verb == rts.Attack || o.Verb == rts.AttackMove {
		answer = chargeSound
	}
	v.Sound.Play(answer)
	v.Particles.Add(gfx.Particle{Look: gfx.Shock, At: at, Size: tile, Life: 0.6, Color: color})
	if o.Verb != rts.Rally {
		v.route = append(v.route, waypoint{at, color, v.Clock + routeTime})
	}
}

// orderAt gives the order that suits a place: rally, attack, gather or move.
func (v *view) orderAt(at geom.Vec) {
	if v.selection.ofBuildings() {
		v.sendTo(rts.Order{Verb: rts.Rally}, at)
	} else if foe := nearest(v.cast.all, at, v.slack(), isHostile); foe != nil {
		v.attack(foe)
	} else if ore, ok := v.crystalAt(at); ok && v.selection.has(ofType(rts.Worker)) {
		v.sendTo(rts.Order{Verb: rts.Gather}, ore)
	} else {
		v.sendTo(rts.Order{Verb: rts.Move}, at)
	}
}

// attack marches on a building that is only remembered, since the server takes no unseen target.
func (v *view) attack(foe *actor) {
	if foe.remembered {
		v.sendTo(rts.Order{Verb: rts.AttackMove}, foe.at)
	} else {
		v.sendTo(rts.Order{Verb: rts.Attack, Target: foe.id}, foe.at)
	}
}

func (v *view) crystalAt(at geom.Vec) (found geom.Vec, ok bool) {
	reach := 0.6*tile + v.slack()
	for i, t := range v.intel.Map.Crystals {
		if d := middleOf(t.X, t.Y).Sub(at).Len(); d < reach && v.intel.Ore[i] > 0 {
			found = middleOf(t.X, t.Y)
			ok = true
			reach = d
		}
	}
	return found, ok
}

// commit gives the waiting command its place.
func (v *view) commit(at geom.Vec) {
	foe := nearest(v.cast.all, at, v.slack(), isHostile)
	switch {
	case v.aim.verb == rts.Build:
		if !v.place(at) {
			return
		}
	case v.aim.verb == rts.AttackMove && foe != nil:
		v.attack(foe)
	default:
		v.sendTo(rts.Order{Verb: v.aim.verb}, at)
	}
	if !v.queueing() {
		v.aim = aim{}
	}
}

// place orders the building, and reports whether it did. A finger cannot hover,
// so its first tap shows the preview, and a tap on that confirms it.
func (v *view) place(at geom.Vec) bool {
	if v.Input.Device == input.Touch {
		if !v.aim.shown || v.aim.plot().Distance(inWorld(at)) > 0 {
			v.aim.at = at
			v.aim.shown = true
			return false
		}
		at = v.aim.at
	}
	site := rts.PlotOf(v.aim.kind, inWorld(at)).Centre()
	if why := v.intel.CanBuild(v.aim.kind, site); why != rts.Allowed {
		v.refuse(why)
		return false
	}
	v.sendTo(rts.Order{Verb: rts.Build, Type: v.aim.kind}, inScene(site))
	return true
}

func (a aim) plot() terrain.Plot { return rts.PlotOf(a.kind, inWorld(a.at)) }

func (v *view) followRoute() {
	if len(v.selection.actors) == 0 {
		v.route = nil
		v.aim = aim{}
	}
	if len(v.route) > 0 && (v.route[0].until < v.Clock || v.selection.has(func(a *actor) bool {
		return a.at.Sub(v.route[0].at).Len() < arrival || isFighter(a) && a.aim != rts.Aim{}
	})) {
		v.route = v.route[1:]
	}
}

// drawOrders draws the selection's route and rally points.
func (v *view) drawOrders(c *gfx.Canvas) {
	from := centreOf(v.selection.actors)
	for _, w := range v.route {
		c.Hairline(from, w.at, w.color.Fade(0.1), w.color.Fade(0.6))
		c.Ring(w.at, 5+2*v.Pulse(1.5), gfx.Pen{Color: w.color, Width: 1.5})
		from = w.at
	}
	for _, a := range v.selection.actors {
		if rally := v.schedules[a.id].Rally; rally != (rts.Point{}) {
			at := inScene(rally.Vec())
			c.Hairline(a.at, at, gfx.Color{}, gfx.Gold.Fade(0.7))
			c.Shape(flagSign, gfx.Pose{At: at.Add(geom.V(5, -11))}, gfx.Gold)
		}
	}
}

// drawAim previews the waiting command.
func (v *view) drawAim(c *gfx.Canvas) {
	switch {
	case !v.aim.shown:
	case v.aim.verb == rts.AttackMove:
		c.Shape(sightSign, gfx.Pose{At: v.aim.at, Angle: v.Clock, Scale: 1.3}, gfx.Red)
	case v.aim.verb == rts.Rally:
		c.Shape(flagSign, gfx.Pose{At: v.aim.at.Add(geom.V(5, -11))}, gfx.Gold)
	case v.aim.verb == rts.Build:
		site := v.aim.plot().Centre()
		stats := v.aim.kind.Stats()
		color := gfx.Green
		at := inScene(site)
		side := float64(stats.Side) * tile
		why := v.intel.CanBuild(v.aim.kind, site)
		if why != rts.Allowed {
			color = gfx.Red
		}
		ui.Frame(c, geom.Centred(at, side, side), 0, color.Fade(0.15), color.Fade(0.8))
		c.Shape(lookOf(v.aim.kind).body, gfx.Pose{At: at}, color.Fade(0.6))
		if stats.Range > 0 {
			c.Ring(at, stats.Range*tile, gfx.Pen{Color: color.Fade(0.35), Width: 1})
		}
		c.Text(why.String(), at.Add(geom.V(0, side/2+14)), gfx.Small.In(color).Aligned(gfx.Centre))
	}
}
