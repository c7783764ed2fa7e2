package lab

import (
	"time"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/carve"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const legendRow = 16.0 // the height of a line of the legend

var smallRing = ringMark(6, 1.4)

// fit returns the largest frame of a world's shape in the middle of an area.
func fit(area geom.Rect, size vfcnet.Vec) geom.Rect {
	zoom := min(area.W/size.X, area.H/size.Y)
	return geom.Centred(area.Centre(), size.X*zoom, size.Y*zoom)
}

// chart is the map of the whole world, with the lab's marks on it.
type chart struct {
	monitor  *monitor
	backdrop gfx.Layer
	enlarged bool // it covers the game
	calm     bool // it draws no flashes
}

// drawWithLegend draws the chart above its legend.
func (ch *chart) drawWithLegend(c *gfx.Canvas, area geom.Rect, game gfx.Lens) {
	rows := 2.0
	if area.W > 640 {
		rows = 1
	} else if area.W < 300 {
		rows = 3
	}
	if ch.monitor.seamless() && ch.monitor.report.Allowed {
		rows++
	}
	legend := carve.Bottom(&area, rows*legendRow, 6)
	frame := fit(area, ch.monitor.world.Space().Size)
	legend.Y = frame.Y + frame.H + 6
	if frame.W > 640 {
		legend.X = frame.X
		legend.W = frame.W
	}
	ch.draw(c, frame, game)
	ch.drawLegend(c, legend)
}

// draw draws the whole world, in layers: the game's backdrop, and then the marks.
func (ch *chart) draw(c *gfx.Canvas, frame geom.Rect, game gfx.Lens) {
	size := ch.monitor.world.Space().Size
	c.Cached(&ch.backdrop, ch.monitor.worldCount, frame, func() {
		c.Rect(frame.Inset(-2), gfx.Ground)
		if game.Backdrop != nil {
			game.Backdrop(c, frame)
		} else {
			drawGrid(c, frame)
		}
	})
	// A camera puts its centre in the middle of its screen, wherever that is.
	camera := gfx.Camera{Centre: geom.V(size.X/2, size.Y/2), Zoom: frame.W / size.X, Screen: frame.Centre().Mul(2)}
	p := painter{
		monitor:    ch.monitor,
		projection: projection{Camera: &camera, Window: frame},
		canvas:     c,
		calm:       ch.calm,
		onChart:    true,
		size:       geom.Clamp(min(frame.W, frame.H)/1000, 0.28, 0.6),
		ahead:      2 * time.Second,
	}
	p.paint()
	ui.Frame(c, frame, 0, gfx.Color{}, gfx.Dim.Fade(0.4))
	c.Note("chart", "world", frame.Centre(), false)
}

func drawGrid(c *gfx.Canvas, frame geom.Rect) {
	const cells = 12
	for i := 1.0; i < cells; i++ {
		c.Rect(geom.Rect{X: frame.X + frame.W*i/cells, Y: frame.Y, W: 1, H: frame.H}, gfx.Blue.Fade(0.1))
		c.Rect(geom.Rect{X: frame.X, Y: frame.Y + frame.H*i/cells, W: frame.W, H: 1}, gfx.Blue.Fade(0.1))
	}
}

// drawLegend explains the marks, in as many lines as fit.
func (ch *chart) drawLegend(c *gfx.Canvas, area geom.Rect) {
	type entry struct {
		mark  *gfx.Shape
		color gfx.Color
		name  string
	}
	var entries []entry
	add := func(mark *gfx.Shape, color gfx.Color, name string) {
		entries = append(entries, entry{mark: mark, color: color, name: name})
	}
	set := &ch.monitor.world.Phi()[ch.monitor.set]
	for zone := range min(zoneCount(set), len(zoneColors)) {
		add(dotMark, zoneColor(set, zone), zoneName(set, zone))
	}
	add(pivotMark, gfx.Ink, "Pivot")
	add(smallRing, gfx.Ink, "Update")
	if ch.monitor.report.Allowed {
		add(truthMark, gfx.Ink, "Server's truth")
		add(smallRing, gfx.Red, "Critical region")
	}
	if ch.monitor.seamless() {
		add(partMark, homeColor, "Your node")
		add(partMark, foreignColor, "Other nodes")
	}
	at := geom.V(area.X, area.Y+legendRow/2)
	for _, e := range entries {
		width := 16 + c.Width(e.name, fine)
		if at.X > area.X && (at.X+width > area.X+area.W || area.W < area.H) {
			at = geom.V(area.X, at.Y+legendRow)
		}
		if at.Y < area.Y+area.H {
			c.Shape(e.mark, gfx.Pose{At: at.Add(geom.V(6, 0)), Scale: 0.8}, e.color)
			c.Text(e.name, at.Add(geom.V(16, 0)), fine)
		}
		at.X += width + 11
	}
}
