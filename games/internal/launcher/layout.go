package launcher

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// maxCardsWidth limits the width of the row of cards, in logical units.
const maxCardsWidth = 1200.0

// homeLayout is where the parts of the first scene go.
type homeLayout struct {
	title      geom.Vec
	titleStyle gfx.Style
	cards      []geom.Rect
	nameStrip  float64 // the height of the strip at the bottom of a card that shows its name
	nameSize   float64
	blurbs     bool
	menu       geom.Rect
	columns    int
	hints      geom.Rect // has a height of 0 if there is no room
}

// layoutFor lays the cards out in a row, or in a column on a portrait screen.
func layoutFor(screen geom.Vec, cards, buttons int) homeLayout {
	l := homeLayout{titleStyle: gfx.Title.Aligned(gfx.Centre), nameStrip: 76, nameSize: 24, blurbs: true, columns: max(1, buttons)}
	margin := 40.0
	gap := 24.0
	header := 120.0
	footer := 92.0
	l.titleStyle.Size = 52
	if ui.Compact(screen) || screen.X < 900 {
		margin = 12
		gap = 10
		header = 56
		footer = 12
		l.titleStyle.Size = 28
		l.nameStrip = 32
		l.nameSize = 16
		l.blurbs = false
	}
	portrait := screen.Y > screen.X
	width := min(maxCardsWidth, 480+400*float64(cards), screen.X-2*margin)
	l.menu = geom.Rect{W: min(width, 880), H: ui.ButtonHeight}
	if portrait {
		l.columns = max(1, (buttons+1)/2)
		l.menu.H += ui.ButtonHeight + 8
	}
	n := float64(cards)
	room := screen.Y - header - footer - l.menu.H - gap
	card := geom.Rect{X: (screen.X - width) / 2, W: (width+gap)/n - gap}
	card.H = min(room, 0.9*card.W+l.nameStrip)
	step := geom.V(card.W+gap, 0)
	block := card.H
	if portrait {
		card.W = width
		card.H = (room+gap)/n - gap
		step = geom.V(0, card.H+gap)
		block = room
	}
	top := (room - block) / 2
	l.title = geom.V(screen.X/2, top+header*0.52)
	card.Y = top + header
	for i := range cards {
		l.cards = append(l.cards, geom.Rect{X: card.X + float64(i)*step.X, Y: card.Y + float64(i)*step.Y, W: card.W, H: card.H})
	}
	l.menu.X = (screen.X - l.menu.W) / 2
	l.menu.Y = card.Y + block + gap
	if l.blurbs {
		l.hints = geom.Rect{X: card.X, Y: l.menu.Y + l.menu.H + gap, W: width, H: footer - gap}
	}
	return l
}

// picture returns the part of a card that shows the game.
func (l homeLayout) picture(i int) geom.Rect {
	const bezel = 7
	r := l.cards[i].Inset(bezel)
	r.H -= l.nameStrip - bezel
	return r
}
