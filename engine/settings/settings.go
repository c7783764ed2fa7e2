// Package settings keeps a player's preferences and best scores between runs: in
// a text file natively, and in localStorage in a browser. The format has a
// version, and docs/playing/settings.md describes it.
package settings

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// Limits of the numbers, in per cent.
const (
	MaxVolume = 100
	MinScale  = 70
	MaxScale  = 200
)

// maxRecent is how many addresses are remembered.
const maxRecent = 5

// Settings is all that is kept. Start from [Defaults].
type Settings struct {
	// Name is the player's, or empty if none has been chosen.
	Name string
	// Volume scales all sound. WorldVolume also scales what happens in a game's
	// world, and SignalVolume the menus and announcements. All are in per cent.
	Volume, WorldVolume, SignalVolume int
	FullScreen                        bool
	// Scale is the size of the interface, in per cent.
	Scale int
	// Calm turns screen shake and flashes off.
	Calm bool
	// Thin makes this a thin client, which does not extrapolate to the present. It suits a weak device.
	Thin bool
	// Transport says when a match uses the datagram lane.
	Transport vfcnet.Transport
	// Recent holds the addresses last joined, newest first.
	Recent []string
	// Best holds the best score in each game, by its name.
	Best map[string]int
	// Controls holds the name of each rebound key or button, under a name such
	// as "key.asteroids.fire".
	Controls map[string]string

	// unknown holds the lines that a later release wrote, to be written back.
	unknown []string
}

// Defaults returns the settings of a first run.
func Defaults() Settings {
	return Settings{
		Volume: MaxVolume, WorldVolume: MaxVolume, SignalVolume: MaxVolume, Scale: 100,
		Best: map[string]int{}, Controls: map[string]string{},
	}
}

// Remember puts an address first among the recent ones.
func (s *Settings) Remember(address string) {
	others := slices.DeleteFunc(slices.Clone(s.Recent), func(a string) bool { return a == address })
	s.Recent = append([]string{address}, others[:min(len(others), maxRecent-1)]...)
}
