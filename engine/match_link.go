package engine

import (
	"context"
	"fmt"
	"math"
	"sync/atomic"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/carve"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// Ticket returns the ID of the match, and the [vfcnet.Join.Ticket] that takes the
// player's seat back. The ticket is empty while the player has no seat.
func (m *Match) Ticket() (match, ticket string) {
	if m.client.Err() != nil {
		return "", ""
	}
	return m.client.Status().Match, m.client.Ticket()
}

// watchedDial returns the dialer for a new client, which keeps m.reached up to date.
func (m *Match) watchedDial() vfcnet.Dialer {
	reached := new(atomic.Bool)
	m.reached = reached
	return func(ctx context.Context) (vfcnet.Conn, error) {
		conn, err := m.dial(ctx)
		reached.Store(err == nil)
		return conn, err
	}
}

// linkLabel sums up the connection, and owns up to any bound that the server could not keep.
func (m *Match) linkLabel() ui.Label {
	stats := m.client.Stats()
	style := gfx.Small.In(gfx.Dim)
	weight := "thin"
	if stats.Missed > 0 {
		style = gfx.Small.In(gfx.Gold)
	}
	if m.stage.World.Heavy() {
		weight = "heavy"
	}
	text := fmt.Sprintf("%s · %s client · %d ms, jitter %d ms · %.1f kB/s · %d bounds missed",
		m.client.Status().Model, weight, stats.RoundTrip.Milliseconds(), stats.Jitter.Milliseconds(),
		float64(stats.WireBytesDown)/1000/max(1, m.clock), stats.Missed)
	return ui.Label{Text: text, Style: style}
}

// outageText says how long the client will go on trying to resume, or is empty while it is connected.
func (m *Match) outageText() string {
	left, reconnecting := m.client.Reconnecting()
	if !reconnecting {
		return ""
	}
	return fmt.Sprintf("Reconnecting · %.0f s left", math.Ceil(left.Seconds()))
}

// drawOutage shows a banner while the client is reconnecting: in play under the
// game's status, and elsewhere as one line at the top, clear of the buttons.
func (m *Match) drawOutage(c *gfx.Canvas, screen geom.Vec) {
	const padding, gap = 8, 5
	text := m.outageText()
	if text == "" {
		return
	}
	heading := gfx.Body.In(gfx.Gold)
	heading.Bold = true
	widgets := []ui.Widget{ui.Label{Text: text, Style: heading}}
	r := geom.Rect{Y: padding + 2, W: min(340, screen.X-4*padding), H: -gap}
	if m.Name() == string(playing) && !m.keys.Held(showScores) {
		advice := "A bot holds your seat. Leave is in the menu."
		if m.client.Spectating() {
			advice = "Leave is in the menu."
		}
		r.Y = max(64, screen.Y*0.13)
		widgets = append(widgets, ui.Label{Text: advice, Style: gfx.Small}, ui.Busy(m.clock))
	}
	r.X = (screen.X - r.W) / 2
	room := geom.V(r.W, screen.Y)
	for _, widget := range widgets {
		r.H += widget.Height(c, room) + gap
	}
	ui.Frame(c, r.Inset(-padding), 9, gfx.Slate, gfx.Gold)
	c.Note("banner", "Reconnecting", r.Centre(), false)
	for _, widget := range widgets {
		widget.Draw(c, carve.Top(&r, widget.Height(c, room), gap))
	}
}
