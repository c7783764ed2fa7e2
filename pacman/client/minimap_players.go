package client

import (
	"fmt"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/pacman"
)

// drawLargeMap covers the field with the minimap, over a list of where everyone was last seen.
func (h *hud) drawLargeMap(c *gfx.Canvas, field geom.Rect) {
	const (
		legend           = "Exact where you are, coarser and older farther off"
		entryWidth, line = 112.0, 15.0
	)
	c.Rect(field.Inset(-1), gfx.Ground)
	ui.Frame(c, field, 12, gfx.Slate, gfx.Cyan.Fade(0.45))
	frame := field.Inset(8)
	style := gfx.Style{Size: 12, Color: gfx.Dim, Align: gfx.Centre}
	columns := max(1, min(len(h.pacs.all), int(frame.W/entryWidth)))
	rows := (len(h.pacs.all) + columns - 1) / columns
	frame.H -= line*float64(rows+1) + 2
	h.minimapIn(c, frame, true).draw()
	top := frame.Y + frame.H + 11
	width := frame.W / float64(columns)
	for i, p := range h.pacs.all {
		label := " " + roomName(pacman.RoomAt(p.seen))
		if !p.exact() {
			label += fmt.Sprintf(" · %.1f s", h.ageOf(p))
		}
		at := geom.V(frame.X+width*(float64(i%columns)+0.5), top+line*float64(i/columns))
		c.Text(c.Shorten(h.Name(p.seat), style, width-c.Width(label, style)-6)+label, at, style.In(p.color))
	}
	c.Text(legend, geom.V(frame.Centre().X, top+line*float64(rows)), style)
}

func (p *pac) exact() bool { return p.inView && p.zone == pacman.OwnRoom }

// drawSighting marks where a player was last seen. Outside the exact zone, a ring grows with the age of the update.
// For a far room, only the room is marked.
func (m minimap) drawSighting(p *pac) {
	side := min(m.cell.X, m.cell.Y)
	at := m.plot(p.seen)
	radius := min(6, 1.2+side/11)
	color := p.color
	rim := gfx.Ground
	if age := m.ageOf(p); !p.exact() {
		if !p.inView || p.zone >= pacman.FarRoom {
			at = m.plot(pacman.RoomAt(p.seen).Centre())
			color = color.Fade(max(0.4, 0.9-age/5))
			m.canvas.Glow(at, side*0.8, color)
		}
		m.canvas.Ring(at, radius+side*min(0.4, 0.06+age/7), gfx.Pen{Color: color.Fade(0.7), Width: 1})
	}
	if p == m.own {
		rim = gfx.Ink
	}
	m.canvas.Shape(disc, gfx.Pose{At: at, Scale: (radius + 1.5) / 10}, rim)
	m.canvas.Shape(disc, gfx.Pose{At: at, Scale: radius / 10}, color)
}
