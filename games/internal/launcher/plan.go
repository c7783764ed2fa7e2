package launcher

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// widest limits the width of the row of cards, in logical units.
const widest = 1200.0

// plan is where the parts of the first scene go.
type plan struct {
	title      geom.Vec
	titleStyle gfx.Style
	cards      []geom.Rect
	band       float64 // the height of the strip at the bottom of a card that shows its name
	nameSize   float64
	blurbs     bool
	menu       geom.Rect
	columns    int
	hints      geom.Rect // has a height of 0 if there is no room
}

// planFor lays the cards out in a row, or in a column on a portrait screen.
func planFor(screen geom.Vec, cards, buttons int) plan {
	p := plan{titleStyle: gfx.Title.Aligned(gfx.Centre), band: 76, nameSize: 24, blurbs: true, columns: max(1, buttons)}
	margin := 40.0
	gap := 24.0
	header := 120.0
	footer := 92.0
	p.titleStyle.Size = 52
	if ui.Compact(screen) || screen.X < 900 {
		margin = 12
		gap = 10
		header = 56
		footer = 12
		p.titleStyle.Size = 28
		p.band = 32
		p.nameSize = 16
		p.blurbs = false
	}
	portrait := screen.Y > screen.X
	width := min(widest, 480+400*float64(cards), screen.X-2*margin)
	p.menu = geom.Rect{W: min(width, 880), H: ui.ButtonHeight}
	if portrait {
		p.columns = max(1, (buttons+1)/2)
		p.menu.H += ui.ButtonHeight + 8
	}
	n := float64(cards)
	room := screen.Y - header - footer - p.menu.H - gap
	card := geom.Rect{X: (screen.X - width) / 2, W: (width+gap)/n - gap}
	card.H = min(room, 0.9*card.W+p.band)
	step := geom.V(card.W+gap, 0)
	block := card.H
	if portrait {
		card.W = width
		card.H = (room+gap)/n - gap
		step = geom.V(0, card.H+gap)
		block = room
	}
	top := (room - block) / 2
	p.title = geom.V(screen.X/2, top+header*0.52)
	card.Y = top + header
	for i := range cards {
		p.cards = append(p.cards, geom.Rect{X: card.X + float64(i)*step.X, Y: card.Y + float64(i)*step.Y, W: card.W, H: card.H})
	}
	p.menu.X = (screen.X - p.menu.W) / 2
	p.menu.Y = card.Y + block + gap
	if p.blurbs {
		p.hints = geom.Rect{X: card.X, Y: p.menu.Y + p.menu.H + gap, W: width, H: footer - gap}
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
