package launcher

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// widest is the most that the cards take of a wide screen, in logical units.
const widest = 1200.0

// plan is where the parts of the first scene go.
type plan struct {
	title      geom.Vec
	titleStyle gfx.Style
	cards      []geom.Rect
	band       float64 // the height, at a card's foot, for its name
	nameSize   float64
	blurbs     bool
	menu       geom.Rect
	columns    int
	hints      geom.Rect // of no height if there is no room
}

// planFor puts the cards side by side, or one over another on an upright screen.
func planFor(screen geom.Vec, cards, buttons int) plan {
	p := plan{titleStyle: gfx.Title.Aligned(gfx.Centre), band: 76, nameSize: 24, blurbs: true, columns: max(1, buttons)}
	margin := 40.0
	gap := 24.0
	head := 120.0
	foot := 92.0
	p.titleStyle.Size = 52
	if ui.Compact(screen) || screen.X < 900 {
		margin = 12
		gap = 10
		head = 56
		foot = 12
		p.titleStyle.Size = 28
		p.band = 32
		p.nameSize = 16
		p.blurbs = false
	}
	upright := screen.Y > screen.X
	width := min(widest, 480+400*float64(cards), screen.X-2*margin)
	p.menu = geom.Rect{W: min(width, 880), H: ui.ButtonHeight}
	if upright {
		p.columns = max(1, (buttons+1)/2)
		p.menu.H += ui.ButtonHeight + 8
	}
	n := float64(cards)
	room := screen.Y - head - foot - p.menu.H - gap
	card := geom.Rect{X: (screen.X - width) / 2, W: (width+gap)/n - gap}
	card.H = min(room, 0.9*card.W+p.band)
	step := geom.V(card.W+gap, 0)
	block := card.H
	if upright {
		card.W = width
		card.H = (room+gap)/n - gap
		step = geom.V(0, card.H+gap)
		block = room
	}
	top := (room - block) / 2
	p.title = geom.V(screen.X/2, top+head*0.52)
	card.Y = top + head
	for i := range cards {
		p.cards = append(p.cards, geom.Rect{X: card.X + float64(i)*step.X, Y: card.Y + float64(i)*step.Y, W: card.W, H: card.H})
	}
	p.menu.X = (screen.X - p.menu.W) / 2
	p.menu.Y = card.Y + block + gap
	if p.blurbs {
		p.hints = geom.Rect{X: card.X, Y: p.menu.Y + p.menu.H + gap, W: width, H: foot - gap}
	}
	return p
}

// picture returns the part of a card that shows the game.
func (p plan) picture(i int) geom.Rect {
	const bezel = 7
	r := p.cards[i].Inset(bezel)
	r.H -= p.band - bezel
	return r
}
