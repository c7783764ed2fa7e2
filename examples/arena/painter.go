//go:build !js

package main

import (
	"bytes"
	"image"
	"image/color"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/text/v2"
	"github.com/hajimehoshi/ebiten/v2/vector"

	"github.com/vfc-arcade/arcade/assets"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	hudWidth, hudHeight = 1280, 720
	left, centre, right = text.AlignStart, text.AlignCenter, text.AlignEnd
)

var (
	font  = must(text.NewGoTextFaceSource(bytes.NewReader(assets.BoldFont)))
	icons = ebiten.NewImageFromImage(sprites)
	gun   = ebiten.NewImageFromImage(load("gun"))

	white = color.RGBA{255, 255, 255, 255}
	grey  = color.RGBA{160, 170, 200, 255}
	cyan  = color.RGBA{80, 225, 255, 255}
	gold  = color.RGBA{255, 200, 80, 255}
	red   = color.RGBA{255, 80, 90, 255}
	green = color.RGBA{110, 255, 170, 255}
	pink  = color.RGBA{255, 130, 215, 255}
	dark  = color.RGBA{5, 7, 18, 215}
)

func faint(c color.RGBA, opacity float64) color.RGBA { return mix(color.RGBA{}, c, min(1, opacity)) }

// painter draws in the units of a 1280 by 720 window, at the screen's full resolution.
type painter struct {
	screen *ebiten.Image
	scale  float64
}

func (p painter) box(x, y, w, h float64, c color.RGBA) {
	vector.FillRect(p.screen, float32(x*p.scale), float32(y*p.scale), float32(w*p.scale), float32(h*p.scale), c, false)
}

func (p painter) line(from, to vfcnet.Vec, thickness float64, c color.RGBA) {
	a := from.Scale(p.scale)
	b := to.Scale(p.scale)
	vector.StrokeLine(p.screen, float32(a.X), float32(a.Y), float32(b.X), float32(b.Y), float32(thickness*p.scale), c, false)
}

// text draws one line, whose middle is at y.
func (p painter) text(line string, x, y, size float64, align text.Align, c color.RGBA) {
	for _, layer := range []color.RGBA{{A: c.A}, c} { // a shadow, and then the text
		options := &text.DrawOptions{LayoutOptions: text.LayoutOptions{PrimaryAlign: align, SecondaryAlign: centre}}
		options.GeoM.Translate(x*p.scale, y*p.scale)
		options.ColorScale.ScaleWithColor(layer)
		text.Draw(p.screen, line, &text.GoTextFace{Source: font, Size: size * p.scale}, options)
		y -= 1.5
	}
}

func (p painter) image(picture *ebiten.Image, x, y, zoom float64) {
	options := &ebiten.DrawImageOptions{Filter: ebiten.FilterPixelated}
	options.GeoM.Scale(zoom*p.scale, zoom*p.scale)
	options.GeoM.Translate(x*p.scale, y*p.scale)
	p.screen.DrawImage(picture, options)
}

// icon draws a picture of sprites.png around a point.
func (p painter) icon(picture int, x, y, size float64) {
	p.image(icons.SubImage(image.Rect(picture*cell, 0, (picture+1)*cell, cell)).(*ebiten.Image), x-size/2, y-size/2, size/cell)
}
