package invite

import (
	"math"

	"github.com/skip2/go-qrcode"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
)

// qrCode draws a text as a QR code, dark on light as every scanner expects. It
// caches the last code. The zero value is ready to use.
type qrCode struct {
	text    string
	modules [][]bool // with the quiet zone; nil if the text is too long
}

// draw draws the largest code that fits in the middle of an area.
func (q *qrCode) draw(c *gfx.Canvas, r geom.Rect, text string) {
	if text != q.text {
		q.text = text
		q.modules = nil
		if code, err := qrcode.New(text, qrcode.Low); err == nil {
			q.modules = code.Bitmap()
		}
	}
	if q.modules == nil {
		return
	}
	count := float64(len(q.modules))
	module := max(1, math.Floor(min(r.W, r.H)/count))
	box := geom.Centred(r.Centre(), module*count, module*count)
	box.X = math.Round(box.X)
	box.Y = math.Round(box.Y)
	c.Rect(box, gfx.Ink)
	c.Note("qr", text, box.Centre(), false)
	for y, row := range q.modules {
		for x, dark := range row {
			if dark {
				c.Rect(geom.Rect{X: box.X + float64(x)*module, Y: box.Y + float64(y)*module, W: module, H: module}, gfx.Ground)
			}
		}
	}
}
