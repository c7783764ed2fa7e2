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
	sign *gfx.Shape // its picture, unless it has a kind
	kind rts.Type   // what it trains or builds
	lit  bool
	act  func()
	box  geom.Rect
}

// strike is the last press of a button.
type strike struct {
	name string
	when float64 // on the stage's clock
}

var structures = [...]struct {
	kind rts.Type
	name string
	key  ebiten.Key
}{{rts.Barracks, "Barracks", ebiten.KeyB}, {rts.Factory, "Factory", ebiten.KeyF}, {rts.Turret, "Turret", ebiten.KeyT}, {rts.Headquarters, "HQ", ebiten.KeyH}}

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

// stacked reports whether the shortcuts go under the card, for want of room beside it.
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

func (v *view) layOutButtons() {
	card := v.card()
	area := cardArea(v.Screen)
	x := area.X
	for i, b := range card {
		width := area.W / cardSlots * (1 + oneIf(b.trains()))
		card[i].box = geom.Rect{X: x, Y: area.Y, W: width, H: area.H}
		x += width
	}
	_, slot := slotSizes(v.Screen)
	shortcuts := v.shortcuts()
	if stacked(v.Screen) {
		slot.X = area.W / float64(len(shortcuts))
	}
	for i := range shortcuts {
		shortcuts[i].box = geom.Rect{X: 8 + float64(i)*slot.X, Y: v.Screen.Y - 8 - slot.Y, W: slot.X, H: slot.Y}
	}
	v.buttons = append(card, shortcuts...)
}

func (b button) trains() bool { return b.kind != rts.None && !b.kind.IsBuilding() }

// buttonAt returns the index of the button at a point, or -1.
func (v *view) buttonAt(at geom.Vec) int {
	return slices.IndexFunc(v.buttons, func(b button) bool { return b.box.Contains(at) })
}

func (v *view) press(b button) {
	if b.kind != rts.None && !b.lit {
		if why := v.intel.CanAfford(b.kind); why != rts.Allowed {
			v.refuse(why)
			return
		}
	}
	v.struck = strike{b.name, v.Clock}
	v.Sound.Play(buttonSound)
	b.act()
}

// card returns the selection's commands, or the markers' tools.
func (v *view) card() []button {
	if v.markers.open {
		return v.toolCard()
	}
	if len(v.selection.actors) == 0 {
		return nil
	}
	if v.selection.ofBuildings() {
		return v.buildingCard(v.selection.actors[0])
	}
	card := []button{
		v.aiming(button{name: "Attack", key: ebiten.KeyA, sign: sightSign}, rts.AttackMove),
		v.ordering(button{name: "Stop", key: ebiten.KeyS, sign: stopSign}, rts.Stop),
	}
	if v.selection.has(ofType(rts.Worker)) {
		for _, s := range structures {
			card = append(card, v.aiming(button{name: s.name, key: s.key, kind: s.kind}, rts.Build))
		}
	}
	return card
}

func (v *view) buildingCard(first *actor) (card []button) {
	if !first.rising {
		for i, t := range first.kind.Trains() {
			card = append(
				card,
				v.ordering(button{name: t.Stats().Name, key: [...]ebiten.Key{ebiten.KeyQ, ebiten.KeyW}[i], kind: t}, rts.Train),
			)
		}
	}
	if len(card) > 0 {
		card = append(card, v.aiming(button{name: "Rally", key: ebiten.KeyR, sign: flagSign}, rts.Rally))
	}
	if len(card) > 0 || first.rising {
		card = append(card, v.ordering(button{name: "Cancel", key: ebiten.KeyX, sign: cancelSign}, rts.Cancel))
	}
	return card
}

// ordering makes a button give an order at once.
func (v *view) ordering(b button, verb rts.Verb) button {
	b.act = func() {
		v.aim = aim{}
		v.send(rts.Order{Verb: verb, Type: b.kind})
	}
	return b
}

// aiming makes a button wait for a place, or stop waiting.
func (v *view) aiming(b button, verb rts.Verb) button {
	b.lit = v.aim.verb == verb && v.aim.kind == b.kind
	b.act = func() {
		v.aim = (aim{verb: verb, kind: b.kind})
		if b.lit && v.Input.Device != input.Keyboard {
			v.aim = aim{}
		} else if v.Input.Device == input.Gamepad {
			v.pointer.at = v.Screen.Mul(0.5)
		}
	}
	return b
}

// shortcuts returns the buttons that are always there, so that no device lacks a key's power.
func (v *view) shortcuts() []button {
	all := []button{
		{name: "Base", key: ebiten.KeyZ, sign: lookOf(rts.Headquarters).top, act: v.selectBase},
		{name: "Army", key: ebiten.KeyE, sign: lookOf(rts.Trooper).body, act: v.selectArmy},
		{name: "None", key: ebiten.KeyD, sign: cancelSign, act: func() { v.choose(nil) }},
		{name: "Queue", key: ebiten.KeyC, sign: queueSign, lit: v.queueing(), act: func() { v.latched = !v.latched }},
		v.markButton(),
	}
	for n, group := range v.selection.groups[:shownGroups(v.Screen)] {
		name := "Set " + strconv.Itoa(n+1)
		if len(group) > 0 {
			name = strconv.Itoa(n+1) + ": ×" + strconv.Itoa(len(group))
		}
		all = append(all, button{
			name: name, key: ebiten.KeyDigit1 + ebiten.Key(n), sign: groupSign,
			lit: len(group) > 0 && slices.Equal(group, v.selection.actors), act: func() { v.useGroup(n) },
		})
	}
	return all
}
