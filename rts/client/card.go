package client

import (
	"fmt"
	"strconv"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// strikeTime is how long a pressed button shines, in seconds.
const strikeTime = 0.3

func (v *view) drawButton(c *gfx.Canvas, b button, hovered bool) {
	box := b.box.Inset(buttonGap / 2)
	color := gfx.Cyan
	if b.kind != rts.None && v.intel.CanAfford(b.kind) != rts.Allowed {
		color = gfx.Dim.Fade(0.55)
	}
	shine := max(0.22*oneIf(b.lit), 0.1*oneIf(hovered))
	if v.struck.name == b.name {
		shine = max(shine, 0.6*(1-(v.Clock-v.struck.when)/strikeTime))
	}
	ui.Frame(c, box, 6, gfx.Slate.Mix(gfx.Cyan, shine).Fade(0.94), color.Fade(min(1, 0.35+3*shine)))
	c.Note("button", b.name, box.Centre(), hovered)

	small := gfx.Style{Size: 10 + 2*oneIf(box.H > 52), Color: gfx.Ink, Align: gfx.Centre}
	icon := geom.V(box.Centre().X, box.Y+0.44*box.H)
	radius := 0.2 * box.H
	name := geom.V(icon.X, box.Y+box.H-0.8*small.Size)
	cost := geom.V(box.X+box.W-3, box.Y+0.7*small.Size)
	if b.trains() {
		icon.X = box.X + 0.2*box.W
		c.Text(b.name, geom.V(box.X+0.4*box.W, icon.Y), gfx.Style{Size: small.Size + 3, Bold: true, Color: gfx.Ink})
		c.Text(purpose(b.kind), name, small.In(gfx.Dim))
	} else {
		c.Text(b.name, name, small)
	}
	if b.kind == rts.None {
		c.Shape(b.sign, gfx.Pose{At: icon, Scale: radius / max(11, b.sign.Radius-6)}, color)
	} else {
		drawIcon(c, b.kind, icon.Add(geom.V(0, 2)), radius, color)
		c.Text(strconv.Itoa(b.kind.Stats().Cost), cost, small.In(oreColor.Fade(float64(color.A))).Aligned(gfx.Right))
	}
	if v.Input.Device == input.Keyboard {
		c.Text(input.KeyLabel(b.key), geom.V(box.X+9, cost.Y+1), small.In(gfx.Gold))
	}
}

// purpose says in a few words what a type is for.
func purpose(t rts.Type) string {
	if prey := t.Stats().Counters; prey != rts.None {
		return "beats " + prey.Stats().Name + "s"
	}
	if units := t.Trains(); len(units) == 2 {
		return "trains " + units[0].Stats().Name + ", " + units[1].Stats().Name
	}
	return map[rts.Type]string{rts.Worker: "gathers and builds", rts.Headquarters: "takes in ore", rts.Turret: "guards a place"}[t]
}

// drawStrip describes the button under the cursor, or else the selection.
func (v *view) drawStrip(c *gfx.Canvas, hovered int) {
	actors := v.selection.actors
	area := cardArea(v.Screen)
	if len(actors) == 0 || v.markers.open {
		return
	}
	strip := geom.Rect{X: area.X + 1, Y: area.Y - stripHeight, W: area.W - 2, H: stripHeight - 2}
	ui.Frame(c, strip, 6, gfx.Slate.Fade(0.9), gfx.Cyan.Fade(0.2))
	at := geom.V(strip.X+10, strip.Centre().Y)
	first := actors[0]
	write := func(text string) { c.Text(c.Shorten(text, gfx.Small, strip.W-20), at, gfx.Small) }
	switch queue := v.longestQueue(); {
	case queue.Waiting() > 0:
		v.drawQueue(c, strip, queue)
	case hovered >= 0 && v.buttons[hovered].kind != rts.None:
		t := v.buttons[hovered].kind
		write(fmt.Sprintf("%s · %s · %d s", t.Stats().Name, purpose(t), t.Stats().Time/vfcnet.TicksPerSecond))
	case first.rising && first.done == 0:
		write(first.kind.Stats().Name + " · waits for its worker")
	case first.rising:
		write(fmt.Sprintf("%s · ready in %d s", first.kind.Stats().Name, v.SecondsLeft(first.done)))
	case len(actors) == 1:
		write(fmt.Sprintf("%s · %d/%d · %s", first.kind.Stats().Name, first.health, first.kind.Stats().Health, purpose(first.kind)))
	default:
		v.drawRoster(c, at)
	}
}

func (v *view) longestQueue() (longest rts.Schedule) {
	for _, a := range v.selection.actors {
		if s := v.schedules[a.id]; s.Waiting() > longest.Waiting() {
			longest = s
		}
	}
	return longest
}

func (v *view) drawQueue(c *gfx.Canvas, strip geom.Rect, s rts.Schedule) {
	const pitch = 26
	y := strip.Centre().Y
	for i, t := range s.Queue {
		if at := geom.V(strip.X+18+pitch*float64(i), y); t == rts.None {
			c.Rect(geom.Centred(at, 4, 4), gfx.Dim.Fade(0.4))
		} else {
			drawIcon(c, t, at, 9, v.Color(v.Seat))
		}
	}
	left := strip.X + 14 + pitch*rts.QueueLength
	drawBar(c, geom.Rect{X: left, Y: y - 2, W: strip.X + strip.W - 46 - left, H: 4}, v.progress(s.Queue[0], s.Ready), gfx.Gold)
	c.Text(fmt.Sprintf("%d s", v.SecondsLeft(s.Ready)), geom.V(strip.X+strip.W-8, y), gfx.Small.Aligned(gfx.Right))
}

// drawRoster counts the selection by type.
func (v *view) drawRoster(c *gfx.Canvas, at geom.Vec) {
	for t := rts.Worker; t <= rts.Turret; t++ {
		if n := len(v.owned(func(a *actor) bool { return a.selected && a.kind == t })); n > 0 {
			drawIcon(c, t, at.Add(geom.V(9, 0)), 9, v.Color(v.Seat))
			c.Text("×"+strconv.Itoa(n), at.Add(geom.V(22, 0)), gfx.Small)
			at.X += 56
		}
	}
}
