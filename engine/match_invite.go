package engine

import (
	"net/url"
	"strings"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// invitation is the address on show.
type invitation struct {
	chosen int // counts the requests for another address
	code   qrCode
}

func (m *Match) invitedTo() string { return m.Invite[m.invitation.chosen%len(m.Invite)] }

// address returns the least that a guest must type.
func (m *Match) address() string {
	return strings.TrimSuffix(strings.TrimPrefix(m.invitedTo(), "http://"), "/")
}

// drawCode draws the QR code that opens the browser client in this match.
func (m *Match) drawCode(c *gfx.Canvas, r geom.Rect) {
	m.invitation.code.draw(c, r, m.invitedTo()+"?match="+url.QueryEscape(m.client.Status().Match))
}

// drawAddress writes the address under a caption, as large as an area allows.
func (m *Match) drawAddress(c *gfx.Canvas, r geom.Rect, align gfx.Align) {
	const caption = 14
	x := r.X + r.W*float64(align)/2
	style := gfx.Style{Size: (r.H - caption) * 0.85, Bold: true, Halo: true, Color: gfx.Gold, Align: align}
	style.Size *= min(1, r.W/c.Width(m.address(), style))
	c.Text("SCAN, OR OPEN IN A BROWSER", geom.V(x, r.Y+caption/2), gfx.Caption.Aligned(align))
	c.Text(m.address(), geom.V(x, r.Y+(r.H+caption)/2+2), style)
}

// invitePoster is a widget that shows the QR code and the address.
type invitePoster struct {
	*Match
	screen geom.Vec
}

const addressHeight = 54.0

func (p invitePoster) Height(_ *gfx.Canvas, room geom.Vec) float64 {
	if ui.Compact(p.screen) && room.X > room.Y {
		return room.Y - 100
	}
	return min(room.X+addressHeight, room.Y-190, 400)
}

func (p invitePoster) Draw(c *gfx.Canvas, r geom.Rect) {
	const gap = 14
	code, address := r, r
	address.H = addressHeight
	if r.W > 2*r.H {
		code.W = r.H
		address.X = r.X + r.H + gap
		address.Y = r.Centre().Y - addressHeight/2
		address.W = r.W - r.H - gap
	} else {
		address.Y = r.Y + r.H - addressHeight
		code.H = r.H - addressHeight - gap
	}
	p.drawCode(c, code)
	p.drawAddress(c, address, gfx.Centre)
}
