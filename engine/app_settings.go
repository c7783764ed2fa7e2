package engine

import (
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/internal/rebind"
	"github.com/vfc-arcade/arcade/engine/settings"
)

// Change changes the settings, applies them and saves them. The function may be
// called more than once, also later, and must give the same result each time.
// A failure to save is shown to the player.
func (a *App) Change(change func(*settings.Settings)) {
	if a.store == nil { // Only a window's settings are saved.
		if a.Settings.Best == nil {
			a.Settings = settings.Defaults()
		}
		change(&a.Settings)
	} else if err := a.store.Change(&a.Settings, change); err != nil {
		a.Notify(err)
	}
	a.settingsVersion++
	a.applySettings()
}

// recordScore keeps a score if it is the player's best in a game, and reports whether it is.
func (a *App) recordScore(game string, score int) bool {
	if score <= a.Settings.Best[game] {
		return false
	}
	a.Change(func(s *settings.Settings) { s.Best[game] = max(s.Best[game], score) })
	return true
}

// boundKeymap returns a game's controls as the player has bound them. Prompts must be made from this keymap.
func (a *App) boundKeymap(game Game) input.Keymap {
	return rebind.Apply(game.keymap(), game.Rules.Name, a.Settings.Controls)
}

func (a *App) applySettings() {
	s := a.Settings
	gain := func(volume int) float64 { return float64(s.Volume*volume) / (settings.MaxVolume * settings.MaxVolume) }
	a.Calm = s.Calm
	a.Sound.SetVolumes(gain(s.WorldVolume), gain(s.SignalVolume))
	a.Sound.SetStreamVolume(gain(settings.MaxVolume))
}
