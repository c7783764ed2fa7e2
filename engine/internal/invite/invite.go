// Package invite shows how others can join a match: an address to type, and a QR code to scan.
package invite

import (
	"net/url"
	"strings"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// Invitation shows one of a match's page URLs at a time. The zero value has none.
type Invitation struct {
	urls     []string
	matchID  string
	index    int // in allURLs, modulo their number
	code     qrCode
	internet Internet
}

// Internet says whether a hosted match can be reached from beyond the LAN.
type Internet struct {
	URL    string // the public page URL, if there is one
	Asking bool   // the router has not answered yet
	Failed bool
	Locked bool // the match has a password
}

// SetInternet puts the public URL, if there is one, before the others. A new one is shown at once.
func (i *Invitation) SetInternet(internet Internet) {
	if internet.URL != i.internet.URL {
		i.index = 0
	}
	i.internet = internet
}

func (i *Invitation) allURLs() []string {
	if i.internet.URL == "" {
		return i.urls
	}
	return append([]string{i.internet.URL}, i.urls...)
}

// Set gives the page URLs, best first, and the ID of the match that the QR code leads to.
func (i *Invitation) Set(urls []string, matchID string) {
	i.urls = urls
	i.matchID = matchID
}

// Count returns the number of URLs. An invitation with none must not be drawn.
func (i *Invitation) Count() int { return len(i.allURLs()) }

// Next shows the next URL.
func (i *Invitation) Next() { i.index++ }

func (i *Invitation) pageURL() string { return i.allURLs()[i.index%i.Count()] }

// address returns the shortest text that a guest can type.
func (i *Invitation) address() string {
	return strings.TrimSuffix(strings.TrimPrefix(i.pageURL(), "http://"), "/")
}

// matchURL returns the URL that opens the browser client in this match.
func (i *Invitation) matchURL() string { return i.pageURL() + "?match=" + url.QueryEscape(i.matchID) }

// DrawCode draws the QR code.
func (i *Invitation) DrawCode(c *gfx.Canvas, r geom.Rect) { i.code.draw(c, r, i.matchURL()) }

// DrawAddress draws the address under a caption, as large as the area allows.
func (i *Invitation) DrawAddress(c *gfx.Canvas, r geom.Rect, align gfx.Align) {
	const caption = 14
	x := r.X + r.W*float64(align)/2
	style := gfx.Style{Size: (r.H - caption) * 0.85, Bold: true, Halo: true, Color: gfx.Gold, Align: align}
	style.Size *= min(1, r.W/c.Width(i.address(), style))
	text, color := i.caption()
	c.Text(text, geom.V(x, r.Y+caption/2), gfx.Caption.In(color).Aligned(align))
	c.Text(i.address(), geom.V(x, r.Y+(r.H+caption)/2+2), style)
}

// caption says what to do with the address that is shown, or who can reach it.
func (i *Invitation) caption() (string, gfx.Color) {
	public := i.pageURL() == i.internet.URL
	switch {
	case public && i.internet.Locked:
		return "PUBLIC LINK, WITH A PASSWORD", gfx.Green
	case public:
		return "PUBLIC LINK: SET A PASSWORD", gfx.Gold
	case i.internet.Asking:
		return "ASKING THE ROUTER…", gfx.Cyan
	case i.internet.Failed || i.internet.URL != "":
		return "ON THIS NETWORK ONLY", gfx.Caption.Color
	}
	return "SCAN, OR OPEN IN A BROWSER", gfx.Caption.Color
}

// Poster returns a widget that shows the QR code and the address, for a screen of the given size.
func (i *Invitation) Poster(screen geom.Vec) ui.Widget { return poster{invitation: i, screen: screen} }

type poster struct {
	invitation *Invitation
	screen     geom.Vec
}

const addressHeight = 54.0

func (p poster) Height(_ *gfx.Canvas, room geom.Vec) float64 {
	if ui.Compact(p.screen) && room.X > room.Y {
		return room.Y - 100
	}
	return min(room.X+addressHeight, room.Y-190, 400)
}

func (p poster) Draw(c *gfx.Canvas, r geom.Rect) {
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
	p.invitation.DrawCode(c, code)
	p.invitation.DrawAddress(c, address, gfx.Centre)
}
