//go:build js

// Command arcade-web is the browser client of VFC Arcade.
package main

import (
	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/games/internal/web"
)

func main() { web.Main(games.Suite()) }
