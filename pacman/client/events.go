package client

import (
	"strconv"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// followBoard announces the bonus room when it moves.
func (v *view) followBoard() {
	for board := range pacman.Boards.Replicas(v.World) {
		if v.board.BonusEnds != 0 && board.State.Bonus != v.board.Bonus {
			name := roomName(board.State.Bonus)
			v.banner = engine.Banner{Title: "BONUS MOVES TO " + name, Color: gfx.Gold, Left: engine.BannerTime}
			v.Feed.Post(engine.Span{Text: "Bonus in " + name, Color: gfx.Gold})
			v.Sound.Play(bonusSound)
		}
		v.board = board.State
	}
}

func (v *view) hearEvents() {
	for _, event := range v.World.Events() {
		if bite, ok := pacman.Bites.Read(event); ok && v.Fresh(event) && v.lens.shows(event.Pos, 0) {
			v.showBite(bite, event.Pos)
		}
		if catch, ok := pacman.Catches.Read(event); ok {
			v.showCatch(catch)
		}
	}
}

func (v *view) showBite(bite pacman.Bite, at vfcnet.Vec) {
	color := v.Color(bite.By)
	if bite.By == v.Seat {
		color = gfx.Gold
	}
	v.Feedback.Popup("+"+strconv.Itoa(bite.Points), v.lens.turn(at), color)
	switch bite.Of {
	case pacman.APellet:
		if bite.By != v.Seat { // The player's own was shown when it was predicted.
			v.burst(at, 240, color)
			v.playAt(threatSound, v.wayTo(at))
		}
	case pacman.AFruit:
		v.burst(at, 90, gfx.Gold)
		v.playAt(fruitSound, v.wayTo(at))
	default:
		v.burst(at, 120, frightColor)
		v.playAt(gulpSound, v.wayTo(at))
		if bite.By == v.Seat {
			v.Feedback.Shake(0.45)
		}
	}
}

func (v *view) showCatch(catch pacman.Catch) {
	look := lookOf(catch.Ghost)
	hunter := engine.Span{Text: look.name, Color: look.color}
	if catch.Rival != 0 {
		hunter = v.Mention(catch.Rival)
	}
	v.Feed.Post(hunter, engine.Span{Text: "got", Color: gfx.Dim}, v.Mention(catch.Victim))
	if catch.Victim == v.Seat {
		v.fate = "Caught by " + hunter.Text
		v.Feedback.Popup("-"+strconv.Itoa(pacman.CatchCost), v.lens.turn(v.own.at), gfx.Red)
	}
}

// burst throws out sparks, and a ring of that radius.
func (v *view) burst(place vfcnet.Vec, radius float64, color gfx.Color) {
	at := v.lens.turn(place)
	v.Particles.Add(gfx.Particle{Look: gfx.Puff, At: at, Size: 90, Life: 0.45, Color: color})
	v.Particles.Add(gfx.Particle{Look: gfx.Shock, At: at, Size: radius, Life: 0.6, Color: color})
	v.Particles.Burst(gfx.Particle{At: at, Drag: 3, Size: 7, Life: 0.8, Color: color}, 22, 420)
}
