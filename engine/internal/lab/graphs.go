package lab

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/carve"
	"github.com/vfc-arcade/arcade/engine/internal/netstatus"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

var (
	plotColor  = gfx.RGB(0x0c142b)
	basicColor = gfx.Orange
)

// point returns where a sample is drawn, a share of the way up an area.
func (h *history) point(r geom.Rect, i int, share float64) geom.Vec {
	x := r.X + r.W*float64(maxSamples-len(h.samples)+i)/(maxSamples-1)
	y := r.Y + r.H - 1 - (r.H-2)*geom.Clamp(share, 0, 1)
	return geom.V(x, y)
}

// plot draws one series of the history in an area whose top stands for that value.
func (h *history) plot(c *gfx.Canvas, r geom.Rect, top float64, color gfx.Color, fill float64, of func(*sample) float64) {
	for i := 1; i < len(h.samples); i++ {
		from := h.point(r, i-1, of(&h.samples[i-1])/top)
		to := h.point(r, i, of(&h.samples[i])/top)
		if fill > 0 {
			c.Fill(gfx.Path{from, to, geom.V(to.X, r.Y+r.H), geom.V(from.X, r.Y+r.H)}, color.Fade(fill))
		}
		c.Hairline(from, to, color, color)
	}
}

// plotLimit draws a limit as a dashed line, at the samples that have one.
func (h *history) plotLimit(c *gfx.Canvas, r geom.Rect, top float64, of func(*sample) float64) {
	for i := len(h.samples) - 1; i > 0; i -= 2 {
		if limit := of(&h.samples[i]); limit > 0 && limit <= top {
			c.Hairline(h.point(r, i-1, limit/top), h.point(r, i, limit/top), gfx.Dim, gfx.Dim)
		}
	}
}

// formatNumber writes a number with about three significant digits.
func formatNumber(n float64) string {
	if math.IsInf(n, 1) {
		return "none"
	}
	decimals := int(geom.Clamp(2-math.Floor(math.Log10(n)), 0, 3))
	text := strconv.FormatFloat(n, 'f', decimals, 64)
	if strings.Contains(text, ".") {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}

func formatRate(bytes float64) string {
	if bytes >= 1000 {
		return fmt.Sprintf("%.1f kB/s", bytes/1000)
	}
	return fmt.Sprintf("%.0f B/s", bytes)
}

// formatSaving compares the rate on the wire with basic's.
func formatSaving(s sample) string {
	switch times := s.basicWire / max(1, s.wire); {
	case s.basic == 0:
		return ""
	case times < 1.05:
		return fmt.Sprintf("%.0f%% of basic", 100/times)
	case times < 10:
		return fmt.Sprintf("%.1f× fewer", times)
	default:
		return fmt.Sprintf("%.0f× fewer", times)
	}
}

// graphs draws a history of measurements.
type graphs struct {
	history       *history
	report        *vfcnet.Lab // the latest
	stalled       float64     // a share of the recent time
	sets          phi.Phi
	set           int    // the index of the set whose errors are drawn
	whyRestricted string // shown in place of the errors, if the server withholds them
}

// drawBandwidth draws the bytes received each second, beside those that the basic model would send.
func (g graphs) drawBandwidth(c *gfx.Canvas, r geom.Rect) {
	h := g.history
	now := g.history.latest()
	large := gfx.Style{Size: geom.Clamp(r.H/5, 16, 24), Bold: true, Color: gfx.Cyan}
	head := carve.Top(&r, large.Size, 2)
	names := carve.Top(&r, 14, 3)
	messages := carve.Bottom(&r, 14, 2)
	c.Text(formatRate(now.wire), leftOf(head), large)
	const unit, gap = "on the wire", 6
	unitAt := c.Width(formatRate(now.wire), large) + gap
	if unitAt+c.Width(unit, fine)+gap+c.Width(formatSaving(now), large) <= head.W {
		c.Text(unit, leftOf(head).Add(geom.V(unitAt, 1)), fine)
	}
	c.Text(formatSaving(now), rightOf(head), large.In(gfx.Ink).Aligned(gfx.Right))
	c.Text(fmt.Sprintf("%s at %d ms", g.report.Tuning.Model, g.report.Tuning.Round.Milliseconds()), leftOf(names), fine.In(gfx.Cyan))
	basic := "basic: at least " + formatRate(now.basicWire)
	basicMessages := "basic: " + formatRate(now.basic)
	if now.basic == 0 {
		basic = "basic: not measured"
		basicMessages = ""
	}
	c.Text("Without headers: "+formatRate(now.bytes), leftOf(messages), fine)
	c.Text(basicMessages, rightOf(messages), fine.Aligned(gfx.Right))
	c.Text(basic, rightOf(names), fine.In(basicColor).Aligned(gfx.Right))
	c.Rect(r, plotColor)
	top := 1.1*h.peak(func(s *sample) float64 { return max(s.wire, s.basicWire) }) + 1
	h.plot(c, r, top, basicColor, 0.13, func(s *sample) float64 { return s.basicWire })
	h.plot(c, r, top, gfx.Cyan, 0.4, func(s *sample) float64 { return s.wire })
}

// drawAll draws the errors, above small graphs of the link. The loss and the stalls are left out of a low area.
func (g graphs) drawAll(c *gfx.Canvas, r geom.Rect, gap float64) {
	now := g.history.latest()
	tiles := []struct {
		name, value string
		minTop      float64 // the smallest value that the top of its graph stands for
		of          func(*sample) float64
	}{
		{"Round trip", fmt.Sprintf("%.0f ms", now.roundTrip), 50, func(s *sample) float64 { return s.roundTrip }},
		{"Local lag", fmt.Sprintf("%.0f ms", now.lag), 50, func(s *sample) float64 { return s.lag }},
		{"Rollbacks", strconv.Itoa(now.rollbacks), 2, func(s *sample) float64 { return s.newRollbacks }},
		{"Missed bounds", strconv.Itoa(now.missed), 2, func(s *sample) float64 { return s.newMissed }},
		{"Packet loss", netstatus.Percent(now.loss), 0.2, func(s *sample) float64 { return s.loss }},
		{"Stalled", netstatus.Percent(g.stalled), 1, func(s *sample) float64 { return s.stalled }},
	}
	if r.H < 170 {
		tiles = tiles[:4]
	}
	rows := float64(len(tiles) / 2)
	height := geom.Clamp(r.H*0.33/rows, 20, 76)
	grid := carve.Bottom(&r, rows*(height+gap/2)-gap/2, gap)
	width := (r.W - gap/2) / 2
	for i, tile := range tiles {
		box := geom.Rect{X: grid.X + float64(i%2)*(width+gap/2), Y: grid.Y + float64(i/2)*(height+gap/2), W: width, H: height}
		c.Rect(box, plotColor)
		graph := box
		if height > 44 {
			carve.Top(&graph, 22, 0)
		}
		g.history.plot(c, graph, max(tile.minTop, 1.1*g.history.peak(tile.of)), gfx.Violet.Fade(min(1, height/50)), 0.3, tile.of)
		head := geom.Rect{X: box.X + 5, Y: box.Y, W: box.W - 10, H: min(height, 22)}
		c.Text(tile.name, leftOf(head), fine)
		c.Text(tile.value, rightOf(head), strong.Aligned(gfx.Right))
	}
	g.drawErrors(c, r)
}

// drawErrors draws the worst error in each of the chosen set's zones, under its bound.
func (g graphs) drawErrors(c *gfx.Canvas, r geom.Rect) {
	set := &g.sets[g.set]
	c.Text(c.Shorten("Worst error: "+kindsOf(set), strong, r.W), leftOf(carve.Top(&r, 14, 3)), strong)
	if !g.report.Allowed {
		paragraph(c, &r, g.whyRestricted, fine)
		return
	}
	note := "As of each round. Network delay comes on top."
	if g.report.Tuning.Model == phi.Reckon.Name() {
		note = "White: the estimate. Network delay comes on top."
	}
	c.Text(note, leftOf(carve.Bottom(&r, 12, 2)), fine)
	rows := min(zoneCount(set), max(1, int(r.H/13)))
	height := min(110, r.H/float64(rows))
	for zone := range rows {
		g.drawError(c, carve.Top(&r, height-2, 2), set, zone)
	}
}

func (g graphs) drawError(c *gfx.Canvas, r geom.Rect, set *phi.Set, zone int) {
	h := g.history
	color := zoneColor(set, zone)
	zoneError := func(s *sample) (e vfcnet.ZoneError) {
		if g.set < len(s.errors) && zone < len(s.errors[g.set]) {
			e = s.errors[g.set][zone]
		}
		return e
	}
	now := zoneError(new(h.latest()))
	reading := formatNumber(now.Received) + " / " + describeBound(set.Degree(zone), now)
	c.Rect(r, plotColor)
	if r.H >= 40 {
		head := carve.Top(&r, 19, 0)
		head.X += 5
		head.W -= 10
		c.Text(zoneName(set, zone), leftOf(head), strong.In(color))
		c.Text(fmt.Sprintf("%d held", now.Replicas), leftOf(head).Add(geom.V(76, 0)), fine)
		if now.Critical < now.Bound && head.W > 330 {
			reading += ", critical " + formatNumber(now.Critical)
		}
		c.Text(reading, rightOf(head), fine.In(gfx.Ink).Aligned(gfx.Right))
	} else {
		head := carve.Left(&r, 158, 4)
		c.Text(zoneName(set, zone), leftOf(head).Add(geom.V(4, 0)), strong.In(color))
		c.Text(reading, rightOf(head), fine.In(gfx.Ink).Aligned(gfx.Right))
	}
	bound := func(s *sample) float64 { return zoneError(s).Bound }
	top := 1.15 * max(g.report.Precision, h.peak(func(s *sample) float64 {
		if math.IsInf(bound(s), 1) {
			return max(zoneError(s).Received, zoneError(s).Estimated)
		}
		return max(zoneError(s).Received, zoneError(s).Estimated, bound(s))
	}))
	h.plotLimit(c, r, top, bound)
	if g.report.Tuning.Model == phi.Reckon.Name() {
		h.plot(c, r, top, gfx.Ink.Fade(0.8), 0, func(s *sample) float64 { return zoneError(s).Estimated })
	}
	h.plot(c, r, top, color, 0.25, func(s *sample) float64 { return zoneError(s).Received })
}

// describeBound names the bound that limits a zone's error.
func describeBound(d phi.Degree, e vfcnet.ZoneError) string {
	switch {
	case min(d.Time.Limit(), d.Sequence.Limit(), d.Value.Limit()) == 0:
		return "exact"
	case !math.IsInf(e.Bound, 1):
		return "ν " + formatNumber(e.Bound)
	case !math.IsInf(d.Sequence.Limit(), 1):
		return "σ " + formatNumber(d.Sequence.Limit())
	case !math.IsInf(d.Time.Limit(), 1):
		return "θ " + formatNumber(d.Time.Limit()) + " s"
	}
	return "no bound"
}
