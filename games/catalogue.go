// Package games is the suite's catalogue. Package cli is its command line, and
// arcade-web is its browser client.
package games

import (
	asteroids "github.com/vfc-arcade/arcade/asteroids/client"
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/input"
	pacman "github.com/vfc-arcade/arcade/pacman/client"
	rts "github.com/vfc-arcade/arcade/rts/client"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// Title is the product's name, for windows and pages.
const Title = "VFC Arcade"

// All returns every game. The first is the one that plays when none is named.
func All() []engine.Game {
	return []engine.Game{
		rebindable(asteroids.Game(), asteroids.Rebinding()),
		rebindable(pacman.Game(), pacman.Rebinding()),
		rebindable(rts.Game(), rts.Rebinding()),
	}
}

func rebindable(game engine.Game, rebinding input.Rebinding) engine.Game {
	game.Keymap.Rebinding = rebinding
	return game
}

// Rules returns the rules of [All], for servers and headless clients.
func Rules() (rules []*vfcnet.Game) {
	for _, game := range All() {
		rules = append(rules, game.Rules)
	}
	return rules
}
