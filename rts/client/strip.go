package client

import (
	"fmt"
	"strconv"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// purpose says in a few words what a type is for.
func purpose(t rts.Type) string {
	if prey := t.Stats().Counters; prey != rts.None {
		return "beats " + prey.Stats().Name + "s"
	}
	if units := t.Trains(); len(units) == 2 {
		return "trains " + units[0].Stats().Name + ", " + units[1].Stats().Name
	}
	return purposes[t]
}

var purposes = map[rts.Type]string{rts.Worker: "gathers and builds", rts.Headquarters: "takes in ore", rts.Turret: "guards a place"}

// infoStrip is the line above the command card. It describes the selection, or the button under the cursor.
type infoStrip struct {
	*scene
	actors    *actorSet
	selection *selection
	console   *console
}

// draw describes the button under the cursor, or else the selection.
func (info *infoStrip) draw(c *gfx.Canvas, hovered int) {
	actors := info.selection.selected
	area := cardArea(info.Screen)
	if len(actors) == 0 {
		return
	}
	strip := geom.Rect{X: area.X + 1, Y: area.Y - stripHeight, W: area.W - 2, H: stripHeight - 2}
	ui.Frame(c, strip, 6, gfx.Slate.Fade(0.9), gfx.Cyan.Fade(0.2))
	at := geom.V(strip.X+10, strip.Centre().Y)
	first := actors[0]
	write := func(text string) { c.Text(c.Shorten(text, gfx.Small, strip.W-20), at, gfx.Small) }
	switch queue := info.selection.longestQueue(); {
	case queue.Waiting() > 0:
		info.drawQueue(c, strip, queue)
	case hovered >= 0 && info.console.buttons[hovered].kind != rts.None:
		t := info.console.buttons[hovered].kind
		write(fmt.Sprintf("%s · %s · %d s", t.Stats().Name, purpose(t), t.Stats().Time/vfcnet.TicksPerSecond))
	case first.unfinished && first.done == 0:
		write(first.kind.Stats().Name + " · waits for its worker")
	case first.unfinished:
		write(fmt.Sprintf("%s · ready in %d s", first.kind.Stats().Name, info.SecondsLeft(first.done)))
	case len(actors) == 1:
		write(fmt.Sprintf("%s · %d/%d · %s", first.kind.Stats().Name, first.health, first.kind.Stats().Health, purpose(first.kind)))
	default:
		info.drawCounts(c, at)
	}
}

func (info *infoStrip) drawQueue(c *gfx.Canvas, strip geom.Rect, s rts.Schedule) {
	const pitch = 26
	y := strip.Centre().Y
	for i, t := range s.Queue {
		if at := geom.V(strip.X+18+pitch*float64(i), y); t == rts.None {
			c.Rect(geom.Centred(at, 4, 4), gfx.Dim.Fade(0.4))
		} else {
			drawIcon(c, t, at, 9, info.Color(info.Seat))
		}
	}
	left := strip.X + 14 + pitch*rts.QueueLength
	drawBar(c, geom.Rect{X: left, Y: y - 2, W: strip.X + strip.W - 46 - left, H: 4}, info.progress(s.Queue[0], s.Ready), gfx.Gold)
	c.Text(fmt.Sprintf("%d s", info.SecondsLeft(s.Ready)), geom.V(strip.X+strip.W-8, y), gfx.Small.Aligned(gfx.Right))
}

// drawCounts counts the selection by type.
func (info *infoStrip) drawCounts(c *gfx.Canvas, at geom.Vec) {
	for t := rts.Worker; t <= rts.Turret; t++ {
		if n := len(info.actors.owned(func(a *actor) bool { return a.selected && a.kind == t })); n > 0 {
			drawIcon(c, t, at.Add(geom.V(9, 0)), 9, info.Color(info.Seat))
			c.Text("×"+strconv.Itoa(n), at.Add(geom.V(22, 0)), gfx.Small)
			at.X += 56
		}
	}
}
