package client

import (
	"slices"
	"strconv"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/rts/client/internal/pointer"
)

// commandCard decides which buttons the console shows, and what each of them does.
type commandCard struct {
	*scene
	pointer   *pointer.Tracker
	queue     *queueMode
	selection *selection
	orders    *commander
	tools     *markerTools
}

var structures = [...]struct {
	kind rts.Type
	name string
	key  ebiten.Key
}{
	{rts.Barracks, "Barracks", ebiten.KeyB},
	{rts.Factory, "Factory", ebiten.KeyF},
	{rts.Turret, "Turret", ebiten.KeyT},
	{rts.Headquarters, "HQ", ebiten.KeyH},
}

// buttons returns the selection's commands, or the markers' tools.
func (cc *commandCard) buttons() []button {
	if cc.tools.open {
		return cc.tools.buttons()
	}
	if len(cc.selection.selected) == 0 {
		return nil
	}
	if cc.selection.ofBuildings() {
		return cc.buildingButtons(cc.selection.selected[0])
	}
	card := []button{
		cc.targeted(button{name: "Attack", key: ebiten.KeyA, icon: sightIcon}, rts.AttackMove),
		cc.immediate(button{name: "Stop", key: ebiten.KeyS, icon: stopIcon}, rts.Stop),
	}
	if cc.selection.has(ofType(rts.Worker)) {
		for _, s := range structures {
			card = append(card, cc.targeted(button{name: s.name, key: s.key, kind: s.kind}, rts.Build))
		}
	}
	return card
}

func (cc *commandCard) buildingButtons(first *actor) (card []button) {
	if !first.unfinished {
		trainKeys := keys{ebiten.KeyQ, ebiten.KeyW}
		for i, t := range first.kind.Trains() {
			card = append(card, cc.immediate(button{name: t.Stats().Name, key: trainKeys[i], kind: t}, rts.Train))
		}
	}
	if len(card) > 0 {
		card = append(card, cc.targeted(button{name: "Rally", key: ebiten.KeyR, icon: flagIcon}, rts.Rally))
	}
	if len(card) > 0 || first.unfinished {
		card = append(card, cc.immediate(button{name: "Cancel", key: ebiten.KeyX, icon: cancelIcon}, rts.Cancel))
	}
	return card
}

// immediate makes a button give its order at once.
func (cc *commandCard) immediate(b button, verb rts.Verb) button {
	b.act = func() {
		cc.orders.clearPending()
		cc.orders.send(rts.Order{Verb: verb, Type: b.kind})
	}
	return b
}

// targeted makes a button start, or cancel, a command that needs a target.
func (cc *commandCard) targeted(b button, verb rts.Verb) button {
	b.lit = cc.orders.pending.verb == verb && cc.orders.pending.kind == b.kind
	b.act = func() {
		cc.orders.pending = pendingCommand{verb: verb, kind: b.kind}
		if b.lit && cc.Input.Device != input.Keyboard {
			cc.orders.clearPending()
		} else if cc.Input.Device == input.Gamepad {
			cc.pointer.At = cc.Screen.Mul(0.5)
		}
	}
	return b
}

// shortcuts returns the buttons that are always shown, so that touch and gamepad players can do all that keys can.
func (cc *commandCard) shortcuts() []button {
	all := []button{
		{name: "Base", key: ebiten.KeyZ, icon: lookOf(rts.Headquarters).top, act: cc.selection.selectBase},
		{name: "Army", key: ebiten.KeyE, icon: lookOf(rts.Trooper).body, act: cc.selection.selectArmy},
		{name: "None", key: ebiten.KeyD, icon: cancelIcon, act: func() { cc.selection.set(nil) }},
		{name: "Queue", key: ebiten.KeyC, icon: queueIcon, lit: cc.queue.on(), act: func() { cc.queue.latched = !cc.queue.latched }},
		cc.tools.markButton(),
	}
	for n, group := range cc.selection.groups[:shownGroups(cc.Screen)] {
		name := "Set " + strconv.Itoa(n+1)
		if len(group) > 0 {
			name = strconv.Itoa(n+1) + ": ×" + strconv.Itoa(len(group))
		}
		all = append(all, button{
			name: name, key: ebiten.KeyDigit1 + ebiten.Key(n), icon: groupIcon,
			lit: len(group) > 0 && slices.Equal(group, cc.selection.selected), act: func() { cc.selection.useGroup(n) },
		})
	}
	return all
}
