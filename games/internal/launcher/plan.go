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
	margin, gap, head, foot := 40.0, 24.0, 120.0, 92.0
	if p.titleStyle.Size = 52; ui.Compact(screen) || screen.X < 900 {
		margin, gap, head, foot = 12, 10, 56, 12
		p.titleStyle.Size, p.band, p.nameSize, p.blurbs = 28, 32, 16, false
	}
	upright, width := screen.Y > screen.X, min(widest, 480+400*float64(cards), screen.X-2*margin)
	p.menu = geom.Rect{W: min(width, 880), H: ui.ButtonHeight}
	if upright {
		p.columns = max(1, (buttons+1)/2)
		p.menu.H += ui.ButtonHeight + 8
	}
	n, room := float64(cards), screen.Y-head-foot-p.menu.H-gap
	card := geom.Rect{X: (screen.X - width) / 2, W: (width+gap)/n - gap}
	card.H = min(room, 0.9*card.W+p.band)
	step, block := geom.V(card.W+gap, 0), card.H
	if upright {
		card.W, card.H = width, (room+gap)/n-gap
		step, block = geom.V(0, card.H+gap), room
	}
	top := (room - block) / 2
	p.title, card.Y = geom.V(screen.X/2, top+head*0.52), top+head
	for i := range cards {
		p.cards = append(p.cards, geom.Rect{X: card.X + float64(i)*step.X, Y: card.Y + float64(i)*step.Y, W: card.W, H: card.H})
	}
	p.menu.X, p.menu.Y = (screen.X-p.menu.W)/2, card.Y+block+gap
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
