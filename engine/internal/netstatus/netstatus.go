// Package netstatus tells the player how the connection is doing.
package netstatus

import (
	"fmt"
	"math"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/carve"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// noticeableShare is the least loss or stalled share that a Status mentions. Less would be shown as 0%.
const noticeableShare = 0.005

// Status is the widget that sums up a connection.
type Status struct {
	// Summary has the model, the round-trip time, the jitter and the bandwidth.
	// It is gold if the server has missed a consistency bound.
	Summary ui.Label
	// Path has the path in use. On a link that is not clean, it also has the loss and the stalled share.
	Path ui.Label
}

// NewStatus sums up a connection that has lasted so many seconds, and was stalled for a share of the recent time.
func NewStatus(world *vfcnet.View, seconds, stalled float64) Status {
	return Status{Summary: summaryLabel(world, seconds), Path: pathLabel(world.Client().Stats(), stalled)}
}

// Height implements [ui.Widget].
func (s Status) Height(c *gfx.Canvas, room geom.Vec) float64 {
	return s.Summary.Height(c, room) + s.Path.Height(c, room)
}

// Draw implements [ui.Widget].
func (s Status) Draw(c *gfx.Canvas, r geom.Rect) {
	s.Summary.Draw(c, carve.Top(&r, s.Summary.Height(c, geom.V(r.W, r.H)), 0))
	s.Path.Draw(c, r)
}

func pathLabel(stats vfcnet.Stats, stalled float64) ui.Label {
	label := ui.Label{Text: Path(stats.Lane), Style: gfx.Small.In(gfx.Dim)}
	if stats.Loss <= noticeableShare && stalled <= noticeableShare {
		return label
	}
	label.Text += " · " + Percent(stats.Loss) + " loss · " + Percent(stalled) + " stalled"
	if stalled > noticeableShare {
		label.Style.Color = gfx.Gold
	}
	if stats.Lane != vfcnet.LaneOpen && stats.Lane != vfcnet.LaneResting {
		label.Text += " · " + LaneReason(stats.Lane)
	}
	return label
}

func summaryLabel(world *vfcnet.View, seconds float64) ui.Label {
	client := world.Client()
	stats := client.Stats()
	style := gfx.Small.In(gfx.Dim)
	if stats.Missed > 0 {
		style = gfx.Small.In(gfx.Gold)
	}
	weight := "thin"
	if world.Heavy() {
		weight = "heavy"
	}
	text := fmt.Sprintf("%s · %s client · %d ms, jitter %d ms · %.1f kB/s · %d bounds missed",
		client.Status().Model, weight, stats.RoundTrip.Milliseconds(), stats.Jitter.Milliseconds(),
		float64(stats.WireBytesDown)/1000/max(1, seconds), stats.Missed)
	return ui.Label{Text: text, Style: style}
}

// OutageText says how long the client will keep trying to resume its session. It is empty while the client is connected.
func OutageText(client *vfcnet.Client) string {
	left, reconnecting := client.Reconnecting()
	if !reconnecting {
		return ""
	}
	return fmt.Sprintf("Reconnecting · %.0f s left", math.Ceil(left.Seconds()))
}

// DrawOutage shows a banner while the client is reconnecting. In play it lies under the game's status, and has
// advice and a progress bar that the clock (in seconds) moves. Elsewhere it is one line at the top, clear of the buttons.
func DrawOutage(c *gfx.Canvas, screen geom.Vec, client *vfcnet.Client, inPlay bool, clock float64) {
	const padding, gap = 8, 5
	text := OutageText(client)
	if text == "" {
		return
	}
	heading := gfx.Body.In(gfx.Gold)
	heading.Bold = true
	widgets := []ui.Widget{ui.Label{Text: text, Style: heading}}
	r := geom.Rect{Y: padding + 2, W: min(340, screen.X-4*padding), H: -gap}
	if inPlay {
		advice := "A bot holds your seat. Leave is in the menu."
		if client.Spectating() {
			advice = "Leave is in the menu."
		}
		r.Y = max(64, screen.Y*0.13)
		widgets = append(widgets, ui.Label{Text: advice, Style: gfx.Small}, ui.Busy(clock))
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
