package launcher

import (
	"time"

	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// look is how the launcher presents a game.
type look struct {
	blurb string
	color gfx.Color
	// across is the width, in logical units, of the screen that the preview's view believes it has.
	across float64
	// shape, when set, is that screen's width over its height. The preview then shows its middle.
	shape float64
	// extraBots crowd the preview, beyond those of a solo game.
	extraBots int
	// headStart is the dull opening that the preview hurries through.
	headStart time.Duration
}

var looks = map[string]look{
	"asteroids": {blurb: "Dogfight among the rocks", color: gfx.Cyan, across: 460, extraBots: 6, headStart: 3 * time.Second},
	"pacman":    {blurb: "Race through a maze of rooms", color: gfx.Gold, across: 660, shape: pacman.RoomWidth / float64(pacman.RoomHeight)},
	"rts":       {blurb: "Mine, build and lead an army", color: gfx.Pink, across: 520, headStart: 100 * time.Second},
}

func lookOf(game *vfcnet.Game) look {
	if known, ok := looks[game.Name]; ok {
		return known
	}
	return look{color: gfx.Violet, across: 440}
}
