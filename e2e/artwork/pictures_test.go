//go:build e2e && linux

package artwork

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
)

var (
	black   = color.RGBA{A: 255}
	red     = color.RGBA{R: 255, A: 255}
	green   = color.RGBA{G: 255, A: 255}
	blue    = color.RGBA{B: 255, A: 255}
	white   = color.RGBA{R: 255, G: 255, B: 255, A: 255}
	magenta = color.RGBA{R: 255, B: 255, A: 255}
)

// studio draws frames on a black screen, and reads them back.
type studio struct {
	canvas *gfx.Canvas
	screen *ebiten.Image
}

func newStudio(width, height int) studio {
	return studio{canvas: gfx.NewCanvas(), screen: ebiten.NewImage(width, height)}
}

func (s studio) shoot(camera gfx.Camera, density float64, paint func()) *image.RGBA {
	frame := image.NewRGBA(s.screen.Bounds())
	camera.Screen = geom.V(float64(frame.Rect.Dx()), float64(frame.Rect.Dy())).Mul(1 / density)
	s.screen.Fill(black)
	s.canvas.Begin(s.screen, gfx.Density{Window: 1, Device: density})
	s.canvas.Through(&camera, paint)
	s.canvas.End()
	s.screen.ReadPixels(frame.Pix)
	return frame
}

func save(t *testing.T, name string, frame image.Image) {
	t.Helper()
	if dir := os.Getenv("ARCADE_SCREENSHOTS"); dir != "" {
		var file bytes.Buffer
		must(t, png.Encode(&file, frame))
		must(t, os.MkdirAll(dir, 0o755))
		must(t, os.WriteFile(filepath.Join(dir, t.Name()+"-"+name+".png"), file.Bytes(), 0o644))
	}
}

// newSheet returns a magenta sheet of 48×48 pixels, with some parts in other colours.
func newSheet(parts map[image.Rectangle]color.RGBA) *ebiten.Image {
	sheet := image.NewRGBA(image.Rect(0, 0, 48, 48))
	draw.Draw(sheet, sheet.Rect, image.NewUniform(magenta), image.Point{}, draw.Src)
	for part, fill := range parts {
		draw.Draw(sheet, part, image.NewUniform(fill), image.Point{}, draw.Src)
	}
	return ebiten.NewImageFromImage(sheet)
}

func cut(sheet *ebiten.Image, part image.Rectangle) *ebiten.Image {
	return sheet.SubImage(part).(*ebiten.Image)
}

// middle is tile 4 of a sheet.
var middle = image.Rect(16, 16, 32, 32)

// quartered returns a sheet whose middle is red and green above blue and white.
func quartered() *ebiten.Image {
	return newSheet(map[image.Rectangle]color.RGBA{
		image.Rect(16, 16, 24, 24): red, image.Rect(24, 16, 32, 24): green,
		image.Rect(16, 24, 24, 32): blue, image.Rect(24, 24, 32, 32): white,
	})
}

func near(a, b color.RGBA) bool {
	within := func(x, y uint8) bool { return max(x, y)-min(x, y) <= 2 }
	return within(a.R, b.R) && within(a.G, b.G) && within(a.B, b.B)
}

func countOthers(frame *image.RGBA, want color.RGBA) (count int) {
	for y := range frame.Rect.Dy() {
		for x := range frame.Rect.Dx() {
			if !near(frame.RGBAAt(x, y), want) {
				count++
			}
		}
	}
	return count
}

// drawNaively draws the tiles in view one by one, each with a transform of its own.
func drawNaively(screen, tile *ebiten.Image, centre geom.Vec, scale float64, linear bool) {
	half := geom.V(float64(screen.Bounds().Dx()), float64(screen.Bounds().Dy())).Mul(0.5)
	first := centre.Sub(half.Mul(1 / scale)).Mul(1.0 / 16)
	last := centre.Add(half.Mul(1 / scale)).Mul(1.0 / 16)
	for y := math.Floor(first.Y); y <= last.Y; y++ {
		for x := math.Floor(first.X); x <= last.X; x++ {
			var options ebiten.DrawImageOptions
			options.GeoM.Translate(16*x-centre.X, 16*y-centre.Y)
			options.GeoM.Scale(scale, scale)
			options.GeoM.Translate(half.X, half.Y)
			options.ColorScale.ScaleAlpha(0.5)
			if linear {
				options.Filter = ebiten.FilterLinear
			}
			screen.DrawImage(tile, &options)
		}
	}
}

// The map is one green tile at half strength, whose neighbours in the sheet are magenta. So a gap is black,
// an overlap is too bright, and a read past the tile's edge has red and blue in it.
func TestTileMapsHaveNoSeams(t *testing.T) {
	if app == nil {
		runChild(t, engineOnly)
		return
	}
	const side, views = 300, 120
	s := newStudio(192, 108)
	sheet := newSheet(map[image.Rectangle]color.RGBA{middle: green})
	tiles := gfx.TileMap{Sheet: sheet, TileSize: image.Pt(16, 16), Columns: side, Tiles: slices.Repeat([]int{4}, side*side)}
	want := color.RGBA{G: 128}
	random := rand.New(rand.NewPCG(3, 4))
	naiveFaults := 0
	for view := range views {
		tiles.Linear = view%2 == 0
		density := []float64{1, 1.25, 1.5, 2, 2.625}[view%5]
		camera := gfx.Camera{
			Centre: geom.V(2300+200*random.Float64(), 2300+200*random.Float64()),
			Zoom:   0.05 * math.Pow(400, random.Float64()),
		}
		frame := s.shoot(camera, density, func() { tiles.Draw(s.canvas, geom.Rect{W: 16 * side, H: 16 * side}, gfx.White.Fade(0.5)) })
		if wrong := countOthers(frame, want); wrong > 0 {
			t.Errorf("%d wrong pixels with %+v at density %v, linear %v", wrong, camera, density, tiles.Linear)
		}
		frame = s.shoot(
			camera,
			density,
			func() { drawNaively(s.screen, cut(sheet, middle), camera.Centre, camera.Zoom*density, tiles.Linear) },
		)
		if countOthers(frame, want) > 0 {
			naiveFaults++
			save(t, fmt.Sprint("naive-", view), frame)
		}
	}
	t.Logf("naive drawing has seams in %d of %d views", naiveFaults, views)
	if naiveFaults == 0 {
		t.Error("the check cannot see the seams of naive drawing")
	}
}

func TestEachPixelShowsItsOwnPlaceInTheMap(t *testing.T) {
	if app == nil {
		runChild(t, engineOnly)
		return
	}
	// Each pixel of the sheet has a colour of its own. It has a margin of 3, and 3×2 tiles of 6×4 that are 2 apart.
	sheet := image.NewRGBA(image.Rect(0, 0, 28, 16))
	for i := range 28 * 16 {
		sheet.SetRGBA(i%28, i/28, color.RGBA{R: uint8(i % 28 * 9), G: uint8(i / 28 * 16), B: 200, A: 255})
	}
	tiles := gfx.TileMap{
		Sheet: cut(ebiten.NewImageFromImage(sheet), sheet.Rect.Inset(3)), TileSize: image.Pt(6, 4), Spacing: 2,
		Columns: 4, Tiles: []int{0, 1, 2, 3, 4, -1, 5, 0, 5, 4, 3, 2},
	}
	s := newStudio(320, 180)
	camera := gfx.Camera{Centre: geom.V(35.373, 2.817), Zoom: 3.713}
	const density = 1.5
	frame := s.shoot(camera, density, func() { tiles.Draw(s.canvas, geom.Rect{X: 10, Y: -8, W: 48, H: 24}, gfx.White) })
	save(t, "map", frame)
	for i := range 320 * 180 {
		place := camera.Centre.Add(geom.V(float64(i%320)+0.5-160, float64(i/320)+0.5-90).Mul(1 / (camera.Zoom * density)))
		x := int(math.Floor((place.X - 10) / 2))
		y := int(math.Floor((place.Y + 8) / 2))
		want := black
		if image.Pt(x, y).In(image.Rect(0, 0, 24, 12)) {
			if tile := tiles.Tiles[y/4*4+x/6]; tile >= 0 {
				want = sheet.RGBAAt(3+tile%3*8+x%6, 3+tile/3*6+y%4)
			}
		}
		if got := frame.RGBAAt(i%320, i/320); got != want {
			t.Fatalf("pixel %d, %d is %v, want %v", i%320, i/320, got, want)
		}
	}
}

func TestSpritesArePosed(t *testing.T) {
	if app == nil {
		runChild(t, engineOnly)
		return
	}
	s := newStudio(120, 120)
	picture := cut(quartered(), middle)
	centred := gfx.Sprite{Image: picture, Origin: geom.V(8, 8)}
	camera := gfx.Camera{Centre: geom.V(500.3, -70.1), Zoom: 2}
	for name, test := range map[string]struct {
		change func(*gfx.Sprite, *gfx.Pose, *gfx.Color)
		want   [4]color.RGBA // 4 units from the pose's place: top left, top right, bottom left, bottom right
	}{
		"plain":  {func(*gfx.Sprite, *gfx.Pose, *gfx.Color) {}, [4]color.RGBA{red, green, blue, white}},
		"flip x": {func(s *gfx.Sprite, _ *gfx.Pose, _ *gfx.Color) { s.FlipX = true }, [4]color.RGBA{green, red, white, blue}},
		"flip y": {func(s *gfx.Sprite, _ *gfx.Pose, _ *gfx.Color) { s.FlipY = true }, [4]color.RGBA{blue, white, red, green}},
		"origin": {func(s *gfx.Sprite, _ *gfx.Pose, _ *gfx.Color) { s.Origin = geom.V(0, 8) }, [4]color.RGBA{black, red, black, blue}},
		"turned": {func(_ *gfx.Sprite, p *gfx.Pose, _ *gfx.Color) { p.Angle = math.Pi / 2 }, [4]color.RGBA{blue, red, white, green}},
		"small":  {func(_ *gfx.Sprite, p *gfx.Pose, _ *gfx.Color) { p.Scale = 0.4 }, [4]color.RGBA{black, black, black, black}},
		"tinted": {func(_ *gfx.Sprite, _ *gfx.Pose, c *gfx.Color) { *c = gfx.RGB(0xff0000) }, [4]color.RGBA{red, black, black, red}},
	} {
		sprite := centred
		pose := gfx.Pose{At: camera.Centre}
		tint := gfx.White
		test.change(&sprite, &pose, &tint)
		frame := s.shoot(camera, 1.5, func() { sprite.Draw(s.canvas, pose, tint) })
		got := [4]color.RGBA{frame.RGBAAt(48, 48), frame.RGBAAt(72, 48), frame.RGBAAt(48, 72), frame.RGBAAt(72, 72)}
		if got != test.want {
			t.Errorf("%s: %v, want %v", name, got, test.want)
		}
	}
	for _, linear := range []bool{false, true} {
		centred.Linear = linear
		frame := s.shoot(camera, 1.5, func() { centred.Draw(s.canvas, gfx.Pose{At: camera.Centre, Scale: 2}, gfx.White) })
		// The sprite covers pixels 12 to 107, and red meets green at 60.
		if blended := frame.RGBAAt(59, 30).G > 50; blended != linear || frame.RGBAAt(12, 12) != red || frame.RGBAAt(107, 107) != white {
			t.Errorf(
				"linear %v: the middle is %v, and the corners %v and %v",
				linear,
				frame.At(59, 30),
				frame.At(12, 12),
				frame.At(107, 107),
			)
		}
	}
}

func TestPicturesShapesAndTextKeepTheirOrder(t *testing.T) {
	if app == nil {
		runChild(t, engineOnly)
		return
	}
	s := newStudio(64, 64)
	c := s.canvas
	plain := func(fill color.RGBA) *ebiten.Image { return newSheet(map[image.Rectangle]color.RGBA{middle: fill}) }
	area := geom.Centred(geom.Vec{}, 20, 20)
	sprite := func(fill color.RGBA) func() {
		picture := gfx.Sprite{Image: cut(plain(fill), middle), Origin: geom.V(8, 8)}
		return func() { picture.Draw(c, gfx.Pose{}, gfx.White) }
	}
	tiles := gfx.TileMap{Sheet: plain(blue), TileSize: image.Pt(16, 16), Columns: 1, Tiles: []int{4}}
	painters := map[color.RGBA]func(){
		red:     sprite(red),
		magenta: sprite(magenta),
		blue:    func() { tiles.Draw(c, area, gfx.White) },
		green:   func() { c.Rect(area, gfx.RGB(0x00ff00)) },
		white:   func() { c.Text("I", geom.Vec{}, gfx.Style{Size: 60, Bold: true, Color: gfx.White, Align: gfx.Centre}) },
	}
	for under, first := range painters {
		for over, second := range painters {
			frame := s.shoot(gfx.Camera{Zoom: 1}, 1, func() {
				first()
				second()
			})
			if got := frame.RGBAAt(32, 32); !near(got, over) {
				t.Errorf("%v over %v gives %v", over, under, got)
			}
		}
	}
}
