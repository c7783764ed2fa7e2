//go:build js

// Command arcade-web is the browser client. It joins the server that its page
// came from: /?game=GAME&name=TEXT plays that game, and with no game it takes
// a seat in any open match.
package main

import (
	"context"
	"log"
	"strings"
	"syscall/js"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

func main() {
	log.SetFlags(0) // The loader shows the player what is logged.
	page, err := socket.ParseAddress(js.Global().Get("location").Get("href").String())
	if err != nil {
		log.Fatal(err)
	}
	join := vfcnet.Join{Game: strings.ToLower(page.Query("game")), Name: page.Query("name"), Start: true}
	if err := engine.Run(context.Background(), games.Title, engine.NewMatch(games.All(), page.Dial, join)); err != nil {
		log.Fatal(err)
	}
}
