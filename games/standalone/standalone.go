// Package standalone makes a whole program of a game, in one line:
//
//	func main() { standalone.Main(game) }
//
// Natively that is the launcher and the commands play, host, join, serve, bots and
// replay, with LAN discovery. Under GOOS=js the same package is the browser client,
// which a host compiles for its first guest. To need no Go where the game is
// played, ship the client in a folder named browser beside the program:
//
//	go run github.com/vfc-arcade/arcade/wasm/bundle . dist/browser
//
// docs/tutorial.md builds such a game.
package standalone

import (
	"cmp"
	"log"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/games/suite"
)

// Main runs the games as a program, and does not return. Call it from main.
func Main(games ...engine.Game) { Run(suite.Suite{Games: games}) }

// Run is like [Main], but takes a whole suite, so that the program can have its own title, help or browser client.
// Names that are left empty are taken from the first game.
func Run(s suite.Suite) {
	log.SetFlags(0)
	if len(s.Games) == 0 {
		log.Fatal("standalone: there is no game to run")
	}
	for i, game := range s.Games {
		if game.Rules == nil || game.Rules.Name == "" || game.NewView == nil {
			log.Fatalf("standalone: game %d needs Rules with a Name, and a NewView", i+1)
		}
	}
	first := s.Games[0].Rules
	s.Command = cmp.Or(s.Command, first.Name)
	s.Title = cmp.Or(s.Title, first.Title, s.Command)
	s.Profile = cmp.Or(s.Profile, s.Command)
	run(s)
}
