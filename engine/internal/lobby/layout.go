package lobby

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/carve"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// layout holds the areas of the lobby. The code and the address are empty when nobody can be invited.
type layout struct {
	header, code, address, roster, chat, menu geom.Rect

	poster  geom.Rect // a card behind the code and the address, where there is room
	align   gfx.Align // of the address
	padding float64   // inside a card
	columns int       // of the menu
}

func menuHeight(buttons, columns int) float64 {
	return float64((buttons+columns-1)/columns)*(ui.ButtonHeight+8) - 8
}

// layOut chooses the layout for an upright screen, a short one or a wide one.
func layOut(screen geom.Vec, invites bool, buttons int) layout {
	switch {
	case screen.Y > screen.X:
		return uprightLayout(geom.Centred(screen.Mul(0.5), min(screen.X-20, 620), min(screen.Y-20, 1100)), invites, buttons)
	case screen.X < 1000 || screen.Y < 600:
		return shortLayout(geom.Centred(screen.Mul(0.5), screen.X-20, min(screen.Y-20, 520)), invites)
	}
	return wideLayout(geom.Centred(screen.Mul(0.5), min(screen.X-64, 1180), min(screen.Y-64, 640)), invites)
}

func wideLayout(area geom.Rect, invites bool) layout {
	const gap = 18
	l := layout{header: carve.Top(&area, 70, gap), padding: 18, columns: 1, align: gfx.Centre}
	if invites {
		l.poster = carve.Left(&area, area.W*0.34, gap)
		inside := l.poster.Inset(l.padding)
		carve.Top(&inside, 40, 0)
		l.code = carve.Top(&inside, min(inside.W, inside.H-120), gap)
		l.address = carve.Top(&inside, 58, 0)
	}
	middle := carve.Left(&area, area.W-250-gap, gap)
	l.roster = carve.Top(&middle, middle.H*0.64, gap)
	l.chat = middle
	l.menu = area
	return l
}

func shortLayout(area geom.Rect, invites bool) layout {
	const gap = 8
	l := layout{header: carve.Top(&area, 46, gap), padding: 9, columns: 2, align: gfx.Right}
	left := carve.Left(&area, area.W*0.64, gap)
	l.menu = area
	l.chat = left
	left = carve.Top(&l.chat, left.H*0.66, gap)
	if invites {
		l.address = l.header
		l.header = carve.Left(&l.address, l.header.W*0.58, gap)
		l.poster = carve.Left(&left, min(left.H, left.W*0.42), gap)
		l.code = l.poster.Inset(l.padding)
		carve.Top(&l.code, 16, 0)
	}
	l.roster = left
	return l
}

func uprightLayout(area geom.Rect, invites bool, buttons int) layout {
	const gap = 8
	l := layout{header: carve.Top(&area, 46, gap), padding: 9, columns: 2, align: gfx.Centre}
	if invites {
		l.address = carve.Top(&area, 46, gap)
	}
	body := carve.Top(&area, area.H-menuHeight(buttons, l.columns)-gap, gap)
	l.chat = carve.Top(&body, min(body.W*0.5, body.H*0.45), gap)
	if invites {
		l.code = carve.Left(&l.chat, l.chat.H, gap)
	}
	l.roster = body
	l.menu = area
	return l
}
