package gfx

import "github.com/hajimehoshi/ebiten/v2"

// sampling is how a batch reads the atlas. A change of sampling costs a draw call,
// which is slow in a browser, so all small things share one. Large areas take the
// cheapest that does the job, because a software renderer pays for every fetch.
type sampling uint8

const (
	flat           sampling = iota // vertex colours alone
	backdrop                       // flat and opaque, with noise that hides the bands of a dark gradient
	smooth                         // bilinear: shapes, text and lines
	verbatim                       // a finished frame, as it is
	pictureNearest                 // a game's own image, with hard pixels
	pictureLinear                  // a game's own image, bilinear
	samplings
)

// A texel's red is light in the tint's colour, its green is white light, and
// its alpha hides what is behind. So one sprite serves every colour, and glow
// and solid bodies share a blend mode and a batch.
const shade = "return vec4(tint.rgb*t.r+t.g*tint.a, t.a*tint.a)"

var fragments = [samplings]string{
	flat:     "return tint",
	verbatim: "return imageSrc0UnsafeAt(src)",
	backdrop: "return tint + vec4(vec3(fract(dot(dst.xy, vec2(0.7549, 0.5698)))-0.5)/255, 0)",
	smooth: `p := floor(src-0.5) + 0.5
		f := src - p
		t := mix(
			mix(imageSrc0UnsafeAt(p), imageSrc0UnsafeAt(p+vec2(1, 0)), f.x),
			mix(imageSrc0UnsafeAt(p+vec2(0, 1)), imageSrc0UnsafeAt(p+1), f.x), f.y)
		` + shade,
}

func (c *Canvas) shader(s sampling) *ebiten.Shader {
	if c.shaders[s] == nil {
		c.shaders[s] = compileShader(fragments[s])
	}
	return c.shaders[s]
}

func compileShader(fragment string) *ebiten.Shader {
	shader, err := ebiten.NewShader([]byte("//kage:unit pixels\npackage main\n" +
		"func Fragment(dst vec4, src vec2, tint vec4, custom vec4) vec4 {\n" + fragment + "\n}"))
	if err != nil {
		panic("gfx: a built-in shader does not compile: " + err.Error())
	}
	return shader
}
