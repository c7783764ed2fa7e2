package engine

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/spectator"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// Layout shares the screen between a game's view and the match's HUD.
type Layout struct {
	// Field is for the world: the whole screen, unless the game is [Game.Docked].
	Field geom.Rect
	// Instrument is a square for the game's radar or map.
	Instrument geom.Rect
	// Status is the middle of the game's clock or headline.
	Status geom.Vec

	scores, feed geom.Rect
	footer       geom.Rect // hints stack up from its bottom
	style        gfx.Style
}

// Layout returns the layout for the screen as it is now.
func (s *Stage) Layout() Layout {
	l := overlayLayout(s.Screen)
	hints := 44.0
	spectating := s.World.Client().Spectating()
	if spectating {
		hints = spectator.BarHeight
	}
	if s.game.Console != nil && !spectating {
		l.footer.H -= s.game.Console(s.Screen)
	}
	if !s.game.Docked || s.Bare {
		return l
	}
	if s.Screen.X >= s.Screen.Y {
		l.dockRight(s.Screen, hints)
	} else {
		l.dockTop(s.Screen, hints+6)
	}
	return l
}

// overlayLayout puts the HUD in the corners, over the world.
func overlayLayout(screen geom.Vec) Layout {
	area := hudArea(screen)
	button := menuButton(screen)
	style := gfx.Small
	lines := 6.0
	side := 156.0
	if ui.Compact(screen) {
		style.Size = 12
		lines = 3
		side = 88
	}
	width := 13 * style.Size
	height := lines * (style.LineHeight() + 3)
	l := Layout{
		Field:      geom.Rect{W: screen.X, H: screen.Y},
		Instrument: geom.Rect{X: area.X, Y: area.Y, W: side, H: side},
		Status:     geom.V(area.Centre().X, area.Y+16),
		scores:     geom.Rect{X: area.X + area.W - width, Y: button.Y + button.H + 2, W: width, H: height},
		feed:       geom.Rect{X: area.X, Y: area.Y + side + 10, W: area.W, H: height},
		footer:     area,
		style:      style,
	}
	if screen.X < 2*width+200 {
		l.scores.Y += 14 // Under the game's status, where there is no room beside it.
	}
	return l
}

// dockRight stacks the scores, the instrument and the feed in a column, and
// keeps a band above the field for the status and one below for hints.
func (l *Layout) dockRight(screen geom.Vec, hints float64) {
	const gap = 10
	margin := l.footer.X
	if ui.Compact(screen) {
		l.scores.X += 20
		l.scores.W -= 20
	}
	column := l.scores
	l.Instrument = geom.Rect{X: column.X, Y: column.Y + column.H + gap, W: column.W, H: column.W}
	l.feed.X = column.X
	l.feed.Y = l.Instrument.Y + column.W + gap
	l.feed.W = column.W + margin/2
	l.Field = geom.Rect{X: margin / 2, Y: margin + 36, W: column.X - gap - margin/2, H: screen.Y - 2*margin - 36 - hints}
	l.Status.X = l.Field.Centre().X
	l.footer.W = column.X - gap - margin
}

// dockTop keeps a band across the top of an upright screen.
func (l *Layout) dockTop(screen geom.Vec, hints float64) {
	l.scores.Y = menuButton(screen).Y + ui.ButtonHeight
	l.Status.X = (l.Instrument.X + l.Instrument.W + l.scores.X) / 2
	l.feed.Y = max(l.Instrument.Y+l.Instrument.H, l.scores.Y+l.scores.H)
	l.feed.H = l.style.LineHeight() + 3
	top := l.feed.Y + l.feed.H
	l.Field = geom.Rect{X: 4, Y: top, W: screen.X - 8, H: screen.Y - top - hints}
}

func hudArea(screen geom.Vec) geom.Rect {
	if ui.Compact(screen) {
		return geom.Rect{W: screen.X, H: screen.Y}.Inset(8)
	}
	return geom.Rect{W: screen.X, H: screen.Y}.Inset(18)
}

func menuButton(screen geom.Vec) geom.Rect {
	area := hudArea(screen)
	return geom.Rect{X: area.X + area.W - ui.ButtonHeight + 6, Y: area.Y - 6, W: ui.ButtonHeight, H: ui.ButtonHeight}
}

func labButton(screen geom.Vec) geom.Rect {
	button := menuButton(screen)
	button.X -= ui.TargetSize
	return button
}
