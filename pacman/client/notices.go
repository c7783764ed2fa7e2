package client

import (
	"strconv"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// notices shows what has happened: points, catches and moves of the bonus room.
type notices struct {
	*scene
	banner    engine.Banner
	lastDeath string // what last caught the player
}

// followBoard announces the bonus room when it moves.
func (n *notices) followBoard() {
	for board := range pacman.Boards.Replicas(n.World) {
		if n.board.BonusEnds != 0 && board.State.Bonus != n.board.Bonus {
			name := roomName(board.State.Bonus)
			n.banner = engine.Banner{Title: "BONUS MOVES TO " + name, Color: gfx.Gold, Left: engine.BannerTime}
			n.Feed.Post(engine.Span{Text: "Bonus in " + name, Color: gfx.Gold})
			n.Sound.Play(bonusSound)
		}
		n.board = board.State
	}
}

func (n *notices) readEvents() {
	for _, event := range n.World.Events() {
		if bite, ok := pacman.Bites.Read(event); ok && n.Fresh(event) && n.camera.shows(event.Pos, 0) {
			n.showBite(bite, event.Pos)
		}
		if catch, ok := pacman.Catches.Read(event); ok {
			n.showCatch(catch)
		}
	}
}

func (n *notices) showBite(bite pacman.Bite, at vfcnet.Vec) {
	color := n.Color(bite.By)
	if bite.By == n.Seat {
		color = gfx.Gold
	}
	n.Feedback.Popup("+"+strconv.Itoa(bite.Points), n.camera.turn(at), color)
	switch bite.Of {
	case pacman.APellet:
		if bite.By != n.Seat { // The player's own was shown when it was predicted.
			n.burst(at, 240, color)
			n.playAt(threatSound, n.wayTo(at))
		}
	case pacman.AFruit:
		n.burst(at, 90, gfx.Gold)
		n.playAt(fruitSound, n.wayTo(at))
	default:
		n.burst(at, 120, frightColor)
		n.playAt(gulpSound, n.wayTo(at))
		if bite.By == n.Seat {
			n.Feedback.Shake(0.45)
		}
	}
}

func (n *notices) showCatch(catch pacman.Catch) {
	look := lookOf(catch.Ghost)
	hunter := engine.Span{Text: look.name, Color: look.color}
	if catch.Rival != 0 {
		hunter = n.Mention(catch.Rival)
	}
	n.Feed.Post(hunter, engine.Span{Text: "got", Color: gfx.Dim}, n.Mention(catch.Victim))
	if catch.Victim == n.Seat {
		n.lastDeath = "Caught by " + hunter.Text
		n.Feedback.Popup("-"+strconv.Itoa(pacman.CatchCost), n.camera.turn(n.own.at), gfx.Red)
	}
}
