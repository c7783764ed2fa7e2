package gfx

import (
	"image"
	"math"
	"strconv"
	"syscall/js"
)

// fallback has the browser draw the characters that the embedded font lacks.
type fallback struct{ context js.Value }

// pen returns a cleared 2D context as large as box, set to write text of the given size in pixels.
func (f *fallback) pen(box image.Rectangle, size int) js.Value {
	if f.context.IsUndefined() {
		options := js.Global().Get("Object").New()
		options.Set("willReadFrequently", true)
		f.context = js.Global().Get("document").Call("createElement", "canvas").Call("getContext", "2d", options)
	}
	f.context.Get("canvas").Set("width", box.Dx())
	f.context.Get("canvas").Set("height", box.Dy())
	f.context.Set("font", strconv.Itoa(size)+"px sans-serif")
	f.context.Set("fillStyle", "white")
	return f.context
}

func (f *fallback) advance(char rune) (width float64, ok bool) {
	const size = 100
	return f.pen(image.Rect(0, 0, 1, 1), size).Call("measureText", string(char)).Get("width").Float() / size, true
}

func (f *fallback) mask(key glyphKey) (*image.Alpha, image.Point) {
	width := int(math.Ceil(key.face.advance(key.char) * float64(key.size)))
	// A mark may reach back over the character before it.
	box := image.Rect(-key.size*3/4, -key.size*9/8, min(width, 2*key.size)+2, key.size*3/8).Inset(-3 * key.spread())
	pen := f.pen(box, key.size)
	pen.Call("fillText", string(key.char), float64(key.phase)/subpixelPhases-float64(box.Min.X), -box.Min.Y)
	pixels := make([]byte, 4*box.Dx()*box.Dy())
	js.CopyBytesToGo(pixels, pen.Call("getImageData", 0, 0, box.Dx(), box.Dy()).Get("data"))
	mask := image.NewAlpha(box.Sub(box.Min))
	for i := range mask.Pix { // A coloured emoji becomes its brightness.
		p := pixels[4*i:]
		mask.Pix[i] = uint8(int(max(p[0], p[1], p[2])) * int(p[3]) / 255)
	}
	return mask, box.Min
}
