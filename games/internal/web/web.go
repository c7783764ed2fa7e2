//go:build js

// Package web is a suite's browser client. It opens the launcher for the server that the page came from.
// /?match=ID goes straight into that match, and /?game=GAME into that game's open match or a new one. &name=TEXT
// names the player. On a static file host the loader sets ARCADE_STANDALONE. There is then no such server, so the
// player plays solo or types an address.
package web

import (
	"context"
	"log"
	"os"
	"syscall/js"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/games/internal/launcher"
	"github.com/vfc-arcade/arcade/games/suite"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// Main runs the suite in the page.
func Main(s suite.Suite) {
	log.SetFlags(0) // The loader shows the player what is logged.
	url := js.Global().Get("location").Get("href").String()
	page, err := socket.ParseAddress(url)
	if err != nil {
		log.Fatal(err)
	}
	// Seats are stored separately for each link, so that following another link does not lead back to an old seat.
	// The key holds only these parameters, so that a password in the URL is never stored.
	link := page.String() + " " + page.Query("match") + " " + page.Query("game") + " " + page.Query("name")
	config := launcher.Config{
		Title:    s.Title,
		Games:    s.Games,
		Name:     page.Query("name"),
		JoinData: s.JoinData,
		Serve:    func(game *vfcnet.Game, _ bool) (*vfcnet.Server, error) { return serveSolo(s, game) },
		Seats:    sessionStore(link),
		Kicks:    sessionStore("kicked"),
	}
	if os.Getenv("ARCADE_STANDALONE") == "" {
		config.Home = url
	}
	if err := engine.Run(context.Background(), s.Title, s.Profile, launcher.New(config)); err != nil {
		log.Fatal(err)
	}
}

// serveSolo runs a match against bots in the page itself.
func serveSolo(s suite.Suite, game *vfcnet.Game) (*vfcnet.Server, error) {
	config := vfcnet.Config{Games: []*vfcnet.Game{game}, Single: true, Settings: vfcnet.Settings{Bots: game.SoloBots}}
	if s.Configure != nil {
		s.Configure(&config)
	}
	return vfcnet.NewServer(config)
}
