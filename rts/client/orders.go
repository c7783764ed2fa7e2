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
	arrivalRadius = 2.5 * tile // how near a waypoint counts as there
	routeTime     = 45.0       // seconds for which a waypoint is shown at most
)

// pendingCommand is a command that waits for its target. Its verb is Stop when there is none.
type pendingCommand struct {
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

// commander gives orders to the selection, and shows where it has been sent.
type commander struct {
	*scene
	actors    *actorSet
	selection *selection
	notices   *notices
	queue     *queueMode

	pending pendingCommand
	route   []waypoint
}

// send gives an order to the selection, and reports whether it was sent. Nothing is sent before play begins.
func (cmd *commander) send(o rts.Order) bool {
	if len(cmd.selection.selected) == 0 || !cmd.Live() || cmd.World.Countdown() > 0 {
		return false
	}
	var ids []vfcnet.ID
	for _, a := range cmd.selection.selected {
		// Cancelling a queued unit must not also cancel an unfinished building in the same selection.
		if o.Verb != rts.Cancel || a.unfinished == cmd.selection.selected[0].unfinished {
			ids = append(ids, a.id)
		}
	}
	o.Queued = cmd.queue.on()
	if !o.Queued || o.Verb == rts.Stop {
		cmd.route = nil
	}
	rts.Command(cmd.World, o, ids...)
	return true
}

// sendTo gives an order that has a place, and acknowledges it there at once.
func (cmd *commander) sendTo(o rts.Order, at geom.Vec) {
	o.To = rts.At(inWorld(at))
	if !cmd.send(o) {
		return
	}
	color, answer := verbColors[o.Verb], moveSound
	if o.Verb == rts.Attack || o.Verb == rts.AttackMove {
		answer = chargeSound
	}
	cmd.Sound.Play(answer)
	cmd.Particles.Add(gfx.Particle{Look: gfx.Shock, At: at, Size: tile, Life: 0.6, Color: color})
	if o.Verb != rts.Rally {
		cmd.route = append(cmd.route, waypoint{at: at, color: color, until: cmd.Clock + routeTime})
	}
}

// orderAt gives the order that suits a place: rally, attack, gather or move.
func (cmd *commander) orderAt(at geom.Vec) {
	if cmd.selection.ofBuildings() {
		cmd.sendTo(rts.Order{Verb: rts.Rally}, at)
	} else if foe := nearest(cmd.actors.all, at, cmd.pickRadius(), isHostile); foe != nil {
		cmd.attack(foe)
	} else if ore, ok := cmd.crystalAt(at); ok && cmd.selection.has(ofType(rts.Worker)) {
		cmd.sendTo(rts.Order{Verb: rts.Gather}, ore)
	} else {
		cmd.sendTo(rts.Order{Verb: rts.Move}, at)
	}
}

// attack orders an attack. The server refuses a target that is out of sight, so a remembered building gets an attack-
// move.
func (cmd *commander) attack(foe *actor) {
	if foe.remembered {
		cmd.sendTo(rts.Order{Verb: rts.AttackMove}, foe.at)
	} else {
		cmd.sendTo(rts.Order{Verb: rts.Attack, Target: foe.id}, foe.at)
	}
}

func (cmd *commander) crystalAt(at geom.Vec) (found geom.Vec, ok bool) {
	reach := 0.6*tile + cmd.pickRadius()
	for i, t := range cmd.intel.Map.Crystals {
		if d := middleOf(t.X, t.Y).Sub(at).Len(); d < reach && cmd.intel.Ore[i] > 0 {
			found = middleOf(t.X, t.Y)
			ok = true
			reach = d
		}
	}
	return found, ok
}

// commit completes the pending command with its target.
func (cmd *commander) commit(at geom.Vec) {
	foe := nearest(cmd.actors.all, at, cmd.pickRadius(), isHostile)
	switch {
	case cmd.pending.verb == rts.Build:
		if !cmd.placeBuilding(at) {
			return
		}
	case cmd.pending.verb == rts.AttackMove && foe != nil:
		cmd.attack(foe)
	default:
		cmd.sendTo(rts.Order{Verb: cmd.pending.verb}, at)
	}
	if !cmd.queue.on() {
		cmd.clearPending()
	}
}

// placeBuilding orders the building, and reports whether it did. A finger cannot hover, so the first tap shows a preview, and
// a tap on the preview confirms it.
func (cmd *commander) placeBuilding(at geom.Vec) bool {
	if cmd.Input.Device == input.Touch {
		if !cmd.pending.shown || cmd.pending.plot().Distance(inWorld(at)) > 0 {
			cmd.pending.at = at
			cmd.pending.shown = true
			return false
		}
		at = cmd.pending.at
	}
	site := rts.PlotOf(cmd.pending.kind, inWorld(at)).Centre()
	if why := cmd.intel.CanBuild(cmd.pending.kind, site); why != rts.Allowed {
		cmd.notices.refuse(why)
		return false
	}
	cmd.sendTo(rts.Order{Verb: rts.Build, Type: cmd.pending.kind}, inScene(site))
	return true
}

func (a pendingCommand) plot() terrain.Plot { return rts.PlotOf(a.kind, inWorld(a.at)) }

// update drops the first waypoint once the selection has reached it or met an enemy.
func (cmd *commander) update() {
	if len(cmd.selection.selected) == 0 {
		cmd.reset()
	}
	if len(cmd.route) == 0 {
		return
	}
	next := cmd.route[0]
	arrivedOrFighting := func(a *actor) bool {
		return a.at.Sub(next.at).Len() < arrivalRadius || isFighter(a) && a.aim != rts.Aim{}
	}
	if next.until < cmd.Clock || cmd.selection.has(arrivedOrFighting) {
		cmd.route = cmd.route[1:]
	}
}

// targeting reports whether a command is waiting for its target.
func (cmd *commander) targeting() bool { return cmd.pending.verb != rts.Stop }

func (cmd *commander) clearPending() { cmd.pending = pendingCommand{} }

// reset forgets the pending command and the waypoints.
func (cmd *commander) reset() {
	cmd.clearPending()
	cmd.route = nil
}

// drawRoute draws the selection's route and rally points.
func (cmd *commander) drawRoute(c *gfx.Canvas) {
	from := centreOf(cmd.selection.selected)
	for _, w := range cmd.route {
		c.Hairline(from, w.at, w.color.Fade(0.1), w.color.Fade(0.6))
		c.Ring(w.at, 5+2*cmd.Pulse(1.5), gfx.Pen{Color: w.color, Width: 1.5})
		from = w.at
	}
	for _, a := range cmd.selection.selected {
		if rally := cmd.actors.schedules[a.id].Rally; rally != (rts.Point{}) {
			at := inScene(rally.Vec())
			c.Hairline(a.at, at, gfx.Color{}, gfx.Gold.Fade(0.7))
			c.Shape(flagIcon, gfx.Pose{At: at.Add(geom.V(5, -11))}, gfx.Gold)
		}
	}
}

// drawPending previews the pending command.
func (cmd *commander) drawPending(c *gfx.Canvas) {
	if !cmd.pending.shown {
		return
	}
	switch cmd.pending.verb {
	case rts.AttackMove:
		c.Shape(sightIcon, gfx.Pose{At: cmd.pending.at, Angle: cmd.Clock, Scale: 1.3}, gfx.Red)
	case rts.Rally:
		c.Shape(flagIcon, gfx.Pose{At: cmd.pending.at.Add(geom.V(5, -11))}, gfx.Gold)
	case rts.Build:
		site := cmd.pending.plot().Centre()
		stats := cmd.pending.kind.Stats()
		color := gfx.Green
		at := inScene(site)
		side := float64(stats.Side) * tile
		why := cmd.intel.CanBuild(cmd.pending.kind, site)
		if why != rts.Allowed {
			color = gfx.Red
		}
		ui.Frame(c, geom.Centred(at, side, side), 0, color.Fade(0.15), color.Fade(0.8))
		c.Shape(lookOf(cmd.pending.kind).body, gfx.Pose{At: at}, color.Fade(0.6))
		if stats.Range > 0 {
			c.Ring(at, stats.Range*tile, gfx.Pen{Color: color.Fade(0.35), Width: 1})
		}
		c.Text(why.String(), at.Add(geom.V(0, side/2+14)), gfx.Small.In(color).Aligned(gfx.Centre))
	}
}
