package engine

import (
	"fmt"

	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// linkLabel sums up the connection, and owns up to any bound that the server could not keep.
func (m *Match) linkLabel() ui.Label {
	stats, style := m.client.Stats(), gfx.Small.In(gfx.Dim)
	if stats.Missed > 0 {
		style = gfx.Small.In(gfx.Gold)
	}
	text := fmt.Sprintf("%s · %d ms · %.1f kB/s · %d bounds missed",
		m.client.Status().Model, stats.RoundTrip.Milliseconds(), float64(stats.BytesDown)/1000/max(1, m.clock), stats.Missed)
	return ui.Label{Text: text, Style: style}
}
