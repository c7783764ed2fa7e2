package launcher

import (
	"time"

	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// look is how the launcher presents a game.
type look struct {
	blurb string
	color gfx.Color
	// across is the width, in logical units, of the screen that the preview's view believes it has.
	across float64
	// headStart is the dull opening that the preview hurries through.
	headStart time.Duration
}

var looks = map[string]look{
	"asteroids": {"Dogfight among the rocks", gfx.Cyan, 440, 3 * time.Second},
	"pacman":    {"Race through a maze of rooms", gfx.Gold, 440, time.Second},
	"rts":       {"Mine, build and lead an army", gfx.Pink, 440, time.Minute},
}

func lookOf(game *vfcnet.Game) look {
	if known, ok := looks[game.Name]; ok {
		return known
	}
	return look{color: gfx.Violet, across: 440}
}
