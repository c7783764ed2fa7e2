// Package games is the catalogue of VFC Arcade. The packages below it run any
// catalogue: see package standalone for a game of your own.
package games

import (
	asteroids "github.com/vfc-arcade/arcade/asteroids/client"
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/games/suite"
	pacman "github.com/vfc-arcade/arcade/pacman/client"
	rts "github.com/vfc-arcade/arcade/rts/client"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// Suite returns VFC Arcade.
func Suite() suite.Suite {
	return suite.Suite{Command: "arcade", Title: "VFC Arcade", Games: All(), Browser: browser(), Help: help, Licences: licences}
}

// All returns every game. The first is the default.
func All() []engine.Game { return []engine.Game{asteroids.Game(), pacman.Game(), rts.Game()} }

// Rules returns the rules of [All], for servers and headless clients.
func Rules() []*vfcnet.Game { return Suite().Rules() }
