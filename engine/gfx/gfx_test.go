package gfx

import (
	"image"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/vfc-arcade/arcade/engine/geom"
)

func TestCameraLooksAcrossTheSeam(t *testing.T) {
	camera := Camera{Centre: geom.V(3990, 10), World: geom.V(4000, 4000)}
	camera.Fit(geom.V(360, 640), 1280)
	beyond := geom.V(10, 3990)
	if got := camera.ToScreen(beyond); got != geom.V(190, 310) || !camera.Sees(beyond, 0) {
		t.Errorf("a place across the seam is drawn at %v", got)
	}
	if camera.Sees(geom.V(400, 10), 40) {
		t.Error("it sees past the screen's edge")
	}
	once, often := camera, camera
	once.Follow(beyond, 0.1, 0.1)
	for range 10 {
		often.Follow(beyond, 0.1, 0.01)
	}
	if once.Centre.X <= 4000 || once.Centre.Sub(often.Centre).Len() > 1e-6 {
		t.Errorf("followed to %v in one frame and %v in ten", once.Centre, often.Centre)
	}
}

func TestTextFitsAndStaysWhole(t *testing.T) {
	c := NewCanvas()
	const text = "Жанна and Ωμέγα join at http://192.168.100.100:7117/a/long/prefix/"
	for width := 30.0; width < 600; width += 7 {
		lines := c.Wrap(text, Body, width)
		if strings.ReplaceAll(strings.Join(lines, ""), " ", "") != strings.ReplaceAll(text, " ", "") {
			t.Fatalf("wrapping to %v lost text: %q", width, lines)
		}
		for _, line := range append(lines, c.Shorten(text, Body, width)) {
			if c.Width(line, Body) > width || !utf8.ValidString(line) {
				t.Fatalf("%q does not fit %v", line, width)
			}
		}
	}
}

func TestFontCoversItsScripts(t *testing.T) {
	f := loadFonts()
	for _, face := range []*typeface{f.regular, f.bold} {
		for _, char := range "AéłΩЖ…·×" {
			if mask, _ := (glyphKey{face: face, char: char, size: 14}).rasterise(); mask == nil || face.index(char) == face.index('?') {
				t.Errorf("no glyph for %c", char)
			}
		}
	}
}

func TestSpritesNeverTouchInTheAtlas(t *testing.T) {
	a := atlas{side: 512}
	random := rand.New(rand.NewPCG(1, 2))
	var placed []image.Rectangle
	for {
		size := image.Pt(1+random.IntN(60), 1+random.IntN(60))
		at, ok := a.reserve(size)
		if !ok {
			break
		}
		padded := image.Rectangle{at, at.Add(size)}.Inset(-1)
		for _, other := range placed {
			if padded.Overlaps(other) || !padded.In(image.Rect(0, 0, 512, 512)) {
				t.Fatalf("%v meets %v or the edge", padded, other)
			}
		}
		placed = append(placed, padded)
	}
	if len(placed) < 100 {
		t.Errorf("full after %d sprites", len(placed))
	}
}

func TestNeonHidesOnlyWhatIsBehindItsBody(t *testing.T) {
	texels := Neon{Body: Regular(32, 20), Width: 2, Glow: 10}.Shape().rasterise(64)
	inside := texels.RGBAAt(32, 32)
	tube := texels.RGBAAt(52, 32)
	glow := texels.RGBAAt(56, 32)
	edge := texels.RGBAAt(63, 32)
	if inside.A != 255 || tube.R != 255 || glow.R == 0 || glow.A != 0 || edge.R != 0 {
		t.Errorf("inside %v, tube %v, glow %v, edge %v", inside, tube, glow, edge)
	}
}

func TestCalmStopsShakeAndFlash(t *testing.T) {
	for _, calm := range []bool{false, true} {
		f, camera := Feedback{Calm: calm}, Camera{}
		f.Shake(1)
		f.Flash(Red)
		f.Update(0.016, &camera)
		shaken := camera.Shake.Len() > 0
		lit := f.flash > 0
		if shaken == calm || lit == calm {
			t.Errorf("calm %v: shaken %v, lit %v", calm, shaken, lit)
		}
	}
}

func TestParticlesAreBoundedAndExpire(t *testing.T) {
	var ps Particles
	ps.Burst(Particle{Life: 1}, 2*maxParticles, 100)
	ps.Update(0.4)
	alive := len(ps.live)
	ps.Update(0.6)
	if alive != maxParticles || len(ps.live) != 0 {
		t.Errorf("%d alive at first, and %d after their life", alive, len(ps.live))
	}
}

// A dichromat is taken to see blue, and one weighted sum of linear red and green.
func TestPlayerColorsDifferToDichromats(t *testing.T) {
	for name, red := range map[string]float64{"protanope": 0.112, "deuteranope": 0.293} {
		seen := func(c Color) geom.Vec {
			linear := func(v float32) float64 { return math.Pow(float64(v), 2.2) }
			return geom.V(math.Pow(red*linear(c.R)+(1-red)*linear(c.G), 1/2.2), float64(c.B))
		}
		for a := range PlayerColors {
			for b := range a {
				if gap := seen(PlayerColor(a)).Sub(seen(PlayerColor(b))).Len(); gap < 0.1 {
					t.Errorf("to a %s seats %d and %d are %.2f apart", name, a, b, gap)
				}
			}
		}
	}
}
