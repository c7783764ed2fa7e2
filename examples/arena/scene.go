//go:build !js

package main

import (
	"bytes"
	"cmp"
	"embed"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/examples/arena/shooter"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	width, height = 640, 360 // of the ray-cast picture
	horizon       = height / 2
	wallHeight    = 1.5 // in tiles, as is the next
	eyeHeight     = 0.6
	texels        = 64  // across a tile, in walls.png
	cell          = 128 // the side of a picture in sprites.png
)

// These are the places of pictures in sprites.png. The first eight show a fighter from each side.
const (
	firstItem = 8
	wreck     = 12
	spark     = 13
	bubble    = 14
)

var (
	//go:embed art/*.png
	art     embed.FS
	walls   = load("walls")
	sky     = load("sky")
	sprites = load("sprites")
	fog     = color.RGBA{30, 22, 64, 255}
	// focal is the size in pixels of a tile that is one tile away.
	focal = width / 2 / math.Tan(shooter.FieldOfView/2)
)

// must is for embedded files, which cannot fail to load.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func load(name string) *image.RGBA {
	picture := must(png.Decode(bytes.NewReader(must(art.ReadFile("art/" + name + ".png")))))
	out := image.NewRGBA(picture.Bounds())
	draw.Draw(out, out.Rect, picture, image.Point{}, draw.Src)
	return out
}

// mix goes from a to b as share goes from 0 to 1.
func mix(a, b color.RGBA, share float64) color.RGBA {
	k := int(share * 256)
	part := func(a, b uint8) uint8 { return uint8(int(a) + (int(b)-int(a))*k>>8) }
	return color.RGBA{part(a.R, b.R), part(a.G, b.G), part(a.B, b.B), part(a.A, b.A)}
}

func haze(distance float64) float64 { return distance * distance / (distance*distance + 110) }

// sprite is a picture that faces the eye. The Z of at is the height of its centre.
type sprite struct {
	picture int
	at      vfcnet.Vec
	size    float64
	tint    color.RGBA
}

// scene ray-casts the level into a small picture.
type scene struct {
	pixels      *image.RGBA
	image       *ebiten.Image
	depth       [width]float64
	eye         vfcnet.Vec
	heading     float64
	muzzleFlash float64
}

func newScene() *scene {
	return &scene{pixels: image.NewRGBA(image.Rect(0, 0, width, height)), image: ebiten.NewImage(width, height)}
}

// project returns where a point is in the picture, and how far ahead it is.
func (s *scene) project(at vfcnet.Vec) (x, y, ahead float64) {
	offset := at.Sub(s.eye).Rotate(-s.heading)
	return width/2 + focal*offset.Y/offset.X, horizon - focal*(at.Z-s.eye.Z)/offset.X, offset.X
}

// column draws one column of sky, wall and floor.
func (s *scene) column(level shooter.Level, x int) {
	ray := vfcnet.Vec{X: 1, Y: (float64(x) - width/2) / focal}.Rotate(s.heading)
	distance := max(0.01, level.Cast(s.eye, ray))
	s.depth[x] = distance
	hit := s.eye.Add(ray.Scale(distance))
	across, shade := hit.X, 0.0
	if math.Abs(hit.X-math.Round(hit.X)) < math.Abs(hit.Y-math.Round(hit.Y)) {
		across, shade = hit.Y, 0.25
	}
	wallX := int(level.Tile(hit)-'0')*texels + int(across*texels)%texels
	skyX := int((ray.Angle()/(2*math.Pi)+1)*float64(sky.Rect.Dx())) % sky.Rect.Dx()
	slant := ray.Len()
	top := horizon - focal*(wallHeight-s.eye.Z)/distance
	foot := horizon + focal*s.eye.Z/distance
	for y := range height {
		var c color.RGBA
		switch row := float64(y) + 0.5; {
		case row < top:
			c = sky.RGBAAt(skyX, horizon-1-int((horizon-row)/slant))
		case row < foot:
			c = s.light(mix(walls.RGBAAt(wallX, int((row-top)/(foot-top)*wallHeight*texels)), fog, shade), distance)
		default:
			away := focal * s.eye.Z / (row - horizon)
			at := s.eye.Add(ray.Scale(away))
			c = s.light(walls.RGBAAt(int(at.X*texels)%texels, int(at.Y*texels)%texels), away)
			gloss := 0.42 * max(0, 1-(row-foot)/(foot-top)) // The floor mirrors the wall.
			c = mix(c, s.pixels.RGBAAt(x, max(0, int(2*foot-row-0.5))), gloss)
		}
		s.pixels.SetRGBA(x, y, c)
	}
}

func (s *scene) light(c color.RGBA, distance float64) color.RGBA {
	if s.muzzleFlash > 0 {
		lit := color.RGBA{min(c.R, 85) * 3, min(c.G, 127) * 2, c.B, 255}
		c = mix(c, lit, s.muzzleFlash/(2.5+distance*distance/4))
	}
	return mix(c, fog, haze(distance))
}

// sprite draws the columns of a sprite that are in front of the walls.
func (s *scene) sprite(p sprite) {
	centreX, centreY, ahead := s.project(p.at)
	if ahead < 0.25 {
		return
	}
	size := focal * p.size / ahead
	left := centreX - size/2
	top := centreY - size/2
	for x := max(0, int(left)+1); x < min(width, int(left+size)); x++ {
		for y := max(0, int(top)+1); y < min(height, int(top+size)) && ahead < s.depth[x]; y++ {
			c := sprites.RGBAAt(p.picture*cell+int((float64(x)-left)/size*cell), int((float64(y)-top)/size*cell))
			if c.A > 0 {
				tinted := func(part, tint uint8) uint8 { return uint8(int(part) * int(tint) / int(c.A)) }
				lit := mix(color.RGBA{tinted(c.R, p.tint.R), tinted(c.G, p.tint.G), tinted(c.B, p.tint.B), 255}, fog, haze(ahead/2))
				s.pixels.SetRGBA(x, y, mix(s.pixels.RGBAAt(x, y), lit, float64(c.A)/255))
			}
		}
	}
}

// drawScene draws the world from the client's replicas.
func (g *game) drawScene() {
	s := g.scene
	s.eye = vfcnet.Vec{X: g.me.Pos.X, Y: g.me.Pos.Y, Z: eyeHeight}
	if g.me.State.Health <= 0 {
		s.eye.Z *= 0.3 + 0.7*fade(g.hurt, 0.4)
	}
	s.heading = g.heading
	if *flashes {
		s.muzzleFlash = fade(g.fired, 0.08)
	}
	for x := range width {
		s.column(g.level, x)
	}
	g.drawSprites()
	s.image.WritePixels(s.pixels.Pix)
}

// drawSprites draws the fighters, pick-ups and sparks, the farthest first.
func (g *game) drawSprites() {
	s := g.scene
	var all []sprite
	add := func(picture int, at vfcnet.Vec, z, size float64, tint color.RGBA) {
		at.Z = z
		all = append(all, sprite{picture, at, size, tint})
	}
	now := g.view.Tick()
	for f := range shooter.Fighters.Replicas(g.view) {
		side := int(math.Round((f.State.Heading-s.eye.Sub(f.Pos).Angle())/(math.Pi/4))) & 7
		if f.State.Health <= 0 {
			add(wreck, f.Pos, 0.45, 1, white)
			continue
		}
		add(side, f.Pos, 0.55+0.02*math.Sin(now/9+float64(f.ID)), 1, seatColour(f.Owner))
		if float64(f.State.Shield) > now {
			add(bubble, f.Pos, 0.58, 1.15, white)
		}
	}
	for p := range shooter.Pickups.Replicas(g.view) {
		if float64(p.State.Back) <= now {
			add(firstItem+int(p.State.Item), p.Pos, 0.28+0.04*math.Sin(now/14), 0.45, white)
		}
	}
	for _, p := range g.sparks {
		if p.value.Sub(s.eye).Len() > 1.2 { // A nearer one would fill the screen.
			add(spark, p.value, eyeHeight-0.05, 0.55*fade(p.time, 0.16), white)
		}
	}
	ahead := deadreckon.Polar(1, s.heading)
	slices.SortStableFunc(all, func(a, b sprite) int { return cmp.Compare(b.at.Dot(ahead), a.at.Dot(ahead)) })
	for _, p := range all {
		s.sprite(p)
	}
}
