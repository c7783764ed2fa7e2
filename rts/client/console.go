package client

import (
	"slices"
	"strconv"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/rts"
)

const (
	buttonGap   = 2.0
	stripHeight = 28.0 // of the line above the card, which describes the selection
	cardSlots   = 6
)

// button is one of the console's commands.
type button struct {
	name string
	key  ebiten.Key
	icon *gfx.Shape // its picture, unless it has a kind
	kind rts.Type   // what it trains or builds
	lit  bool
	act  func()
	box  geom.Rect
}

// buttonPress is the last press of a button.
type buttonPress struct {
	name string
	when float64 // on the stage's clock
}

// slotSizes returns the size of one place on the card, and of one shortcut.
func slotSizes(screen geom.Vec) (card, shortcut geom.Vec) {
	switch {
	case screen.X < 700:
		return geom.V(50, 52), geom.V(46, 46)
	case ui.Compact(screen) || screen.X < 960:
		return geom.V(ui.TargetSize, ui.TargetSize), geom.V(ui.TargetSize, ui.TargetSize)
	}
	return geom.V(78, 72), geom.V(56, 56)
}

// shownGroups returns how many control groups there is room to give a button.
func shownGroups(screen geom.Vec) int {
	if screen.X < 760 {
		return 2
	}
	return 3
}

// stacked reports whether the shortcuts go under the card, because there is no room beside it.
func stacked(screen geom.Vec) bool { return screen.X < 640 }

func consoleHeight(screen geom.Vec) float64 {
	card, shortcut := slotSizes(screen)
	return card.Y + stripHeight + shortcut.Y*oneIf(stacked(screen))
}

// cardArea returns where the selection's commands go: the bottom right.
func cardArea(screen geom.Vec) geom.Rect {
	const margin = 8
	slot, _ := slotSizes(screen)
	width := cardSlots * slot.X
	if stacked(screen) {
		width = screen.X - 2*margin
	}
	return geom.Rect{X: screen.X - margin - width, Y: screen.Y - margin - consoleHeight(screen) + stripHeight, W: width, H: slot.Y}
}

func (b button) trains() bool { return b.kind != rts.None && !b.kind.IsBuilding() }

// console lays out, presses and draws the buttons at the bottom of the screen.
type console struct {
	*scene
	notices *notices

	buttons   []button
	lastPress buttonPress
}

// buttonAt returns the index of the button at a point, or -1.
func (con *console) buttonAt(at geom.Vec) int {
	return slices.IndexFunc(con.buttons, func(b button) bool { return b.box.Contains(at) })
}

// press runs a button's command, unless the player cannot afford it.
func (con *console) press(b button) {
	if b.kind != rts.None && !b.lit {
		if why := con.intel.CanAfford(b.kind); why != rts.Allowed {
			con.notices.refuse(why)
			return
		}
	}
	con.lastPress = buttonPress{name: b.name, when: con.Clock}
	con.Sound.Play(buttonSound)
	b.act()
}

// layOut places the command card's buttons and the shortcuts on the screen.
func (con *console) layOut(card, shortcuts []button) {
	area := cardArea(con.Screen)
	x := area.X
	for i, b := range card {
		width := area.W / cardSlots * (1 + oneIf(b.trains()))
		card[i].box = geom.Rect{X: x, Y: area.Y, W: width, H: area.H}
		x += width
	}
	_, slot := slotSizes(con.Screen)
	if stacked(con.Screen) {
		slot.X = area.W / float64(len(shortcuts))
	}
	for i := range shortcuts {
		shortcuts[i].box = geom.Rect{X: 8 + float64(i)*slot.X, Y: con.Screen.Y - 8 - slot.Y, W: slot.X, H: slot.Y}
	}
	con.buttons = slices.Concat(card, shortcuts)
}

// pressFlashTime is how long a pressed button shines, in seconds.
const pressFlashTime = 0.3

func (con *console) drawButton(c *gfx.Canvas, b button, hovered bool) {
	box := b.box.Inset(buttonGap / 2)
	color := gfx.Cyan
	if b.kind != rts.None && con.intel.CanAfford(b.kind) != rts.Allowed {
		color = gfx.Dim.Fade(0.55)
	}
	shine := max(0.22*oneIf(b.lit), 0.1*oneIf(hovered))
	if con.lastPress.name == b.name {
		shine = max(shine, 0.6*(1-(con.Clock-con.lastPress.when)/pressFlashTime))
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
		c.Shape(b.icon, gfx.Pose{At: icon, Scale: radius / max(11, b.icon.Radius-6)}, color)
	} else {
		drawIcon(c, b.kind, icon.Add(geom.V(0, 2)), radius, color)
		c.Text(strconv.Itoa(b.kind.Stats().Cost), cost, small.In(oreColor.Fade(float64(color.A))).Aligned(gfx.Right))
	}
	if con.Input.Device == input.Keyboard {
		c.Text(input.KeyLabel(b.key), geom.V(box.X+9, cost.Y+1), small.In(gfx.Gold))
	}
}
