package engine

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/ui"
)

const (
	toggleMenu input.Action = iota
	showScores
	openChat
)

// matchKeys are the controls that every game has. They cannot be rebound.
var matchKeys = input.Keymap{Bindings: []input.Binding{
	{
		Action: showScores, Name: "Scores", Keys: []ebiten.Key{ebiten.KeyTab},
		Pad: []ebiten.StandardGamepadButton{ebiten.StandardGamepadButtonCenterLeft},
	},
	{
		Action: toggleMenu, Name: "Menu", Keys: []ebiten.Key{ebiten.KeyEscape},
		Pad: []ebiten.StandardGamepadButton{ebiten.StandardGamepadButtonCenterRight},
	},
	{Action: openChat, Keys: []ebiten.Key{ebiten.KeyEnter}},
}}

// backPressed reports whether the player asked to go back. The keys must follow matchKeys.
func backPressed(keys *input.Handler, state *input.State) bool {
	return ui.BackPressed(state) || keys.Pressed(toggleMenu)
}

// tappedIcon reports whether a click or a tap landed on one of the HUD's icons, or close to it.
func tappedIcon(state *input.State, icon geom.Rect) bool {
	at, tapped := ui.Tap(state)
	return tapped && geom.Centred(icon.Centre(), ui.TargetSize, ui.TargetSize).Contains(at)
}

// toggleLab is added to every game's keymap, so that it is rebound like the game's own.
const toggleLab input.Action = 63

// keymap returns the game's controls and the lab's, before any rebinding.
func (g Game) keymap() input.Keymap {
	k := g.Keymap
	k.Bindings = append(slices.Clip(k.Bindings), input.Binding{
		Action: toggleLab,
		Title:  "Network lab",
		Name:   "Lab",
		Keys:   []ebiten.Key{ebiten.KeyL},
		Pad:    []ebiten.StandardGamepadButton{ebiten.StandardGamepadButtonLeftStick},
	})
	return k
}

// labPressed reports whether the lab's key, the last of the keymap, went down in this frame.
// It cannot ask Controls, because they are not updated for a spectator.
func (s *Stage) labPressed() bool {
	bindings := s.Controls.Keymap().Bindings
	keys := input.NewHandler(input.Keymap{Bindings: bindings[len(bindings)-1:]})
	keys.Update(&s.Input, s.Screen)
	return keys.Pressed(toggleLab)
}

// usesKey reports whether the game has an action on a key, after any rebinding.
func (s *Stage) usesKey(key ebiten.Key) bool {
	return slices.ContainsFunc(s.boundKeymap(s.game).Bindings, func(b input.Binding) bool { return slices.Contains(b.Keys, key) })
}
