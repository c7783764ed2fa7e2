package ui

import (
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
)

const (
	scrollbarWidth = TargetSize
	dragSlop       = 12.0 // how far a finger may move and still tap
)

// scroller shows some of a menu's rows. The wheel, a drag and the two halves of
// a scrollbar at the right move it.
type scroller struct {
	first, shown, rows int
	area               geom.Rect
	wheel              float64 // notches not yet used

	touching, dragged bool
	touchStart        geom.Vec
	firstAtTouchStart int
}

func (s *scroller) scrolls() bool { return s.shown < s.rows }

func (s *scroller) moveTo(first int) { s.first = max(0, min(first, s.rows-s.shown)) }

func (s *scroller) reveal(row int) { s.moveTo(max(min(s.first, row), row-s.shown+1)) }

// fit takes an area with room for some of the rows, and returns what the scrollbar leaves of it.
func (s *scroller) fit(area geom.Rect, rows, room int) geom.Rect {
	s.shown = max(1, min(rows, room))
	s.rows = rows
	s.area = area
	s.moveTo(s.first)
	if s.scrolls() {
		area.W -= scrollbarWidth
	}
	return area
}

func (s *scroller) scrollbar() geom.Rect {
	return geom.Rect{X: s.area.X + s.area.W - scrollbarWidth, Y: s.area.Y, W: scrollbarWidth, H: s.area.H}
}

// update scrolls, and returns a tap that was meant for a row. In a menu that scrolls, a finger
// might be starting a drag, so its tap counts only when it lifts.
func (s *scroller) update(state *input.State) (at geom.Vec, tapped bool) {
	at, tapped = Tap(state)
	if !s.scrolls() {
		return at, tapped
	}
	notches, rest := math.Modf(s.wheel + state.Wheel)
	s.wheel = rest
	s.moveTo(s.first - int(notches))
	switch {
	case tapped && s.scrollbar().Contains(at):
		s.moveTo(s.first + int(math.Copysign(float64(max(1, s.shown-1)), at.Y-s.area.Centre().Y)))
	case len(state.Fingers) == 0 && s.touching:
		s.touching = false
		return s.touchStart, !s.dragged && !state.Cancelled
	case len(state.Fingers) == 0:
		return at, tapped
	case tapped:
		s.touching = s.area.Contains(at)
		s.dragged = false
		s.touchStart = at
		s.firstAtTouchStart = s.first
	case s.touching:
		moved := state.Fingers[0].At.Sub(s.touchStart)
		s.dragged = s.dragged || moved.Len() > dragSlop
		s.moveTo(s.firstAtTouchStart - int(math.Round(moved.Y/(ButtonHeight+buttonGap))))
	}
	return at, false
}

func (s *scroller) draw(c *gfx.Canvas) {
	if !s.scrolls() {
		return
	}
	const end = 26.0 // the room for an arrow
	scrollbar := s.scrollbar()
	x := scrollbar.Centre().X + 4
	tip := func(label string, y, angle float64, live bool) {
		color := gfx.Dim.Fade(0.3)
		if live {
			color = gfx.Cyan
			c.Note("button", label, geom.V(x, y), false)
		}
		c.Shape(chevron, gfx.Pose{At: geom.V(x, y), Angle: angle}, color)
	}
	tip("Scroll up", scrollbar.Y+end/2, -math.Pi/2, s.first > 0)
	tip("Scroll down", scrollbar.Y+scrollbar.H-end/2, math.Pi/2, s.first < s.rows-s.shown)
	track := geom.Rect{X: x - 1.5, Y: scrollbar.Y + end, W: 3, H: max(0, scrollbar.H-2*end)}
	c.Rect(track, gfx.Dim.Fade(0.2))
	row := track.H / float64(s.rows)
	c.Rect(geom.Rect{X: track.X, Y: track.Y + row*float64(s.first), W: track.W, H: row * float64(s.shown)}, gfx.Cyan.Fade(0.8))
}
