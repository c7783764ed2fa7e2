// Package probe lets a script watch the real client. It is scaffolding for end-to-end
// tests and benchmarks, and a game plays the same without it.
//
// When the environment variable ARCADE_PROBE is set, the client prints what its
// last frame drew, five times a second, as one line on standard output:
//
//	probe {"frame":7,"scene":"match","items":[{"kind":"ship","label":"Ann","x":1,"y":2,"heading":0}]}
//
// With ARCADE_PROBE=all it prints every frame. Text (kind "text") and widgets
// ("button") give their centres in window pixels, which in a browser are CSS
// pixels. A game's objects give their places in its world, unless they are
// there to be clicked.
//
// A line also has "costs", with the milliseconds of Update and Draw and the draw
// calls of each frame since the last line, and the process's "allocations" so far.
//
// Only the goroutine that draws may use this package.
package probe

import "github.com/vfc-arcade/arcade/engine/internal/probelog"

// Item is one thing that was drawn.
type Item struct {
	Kind, Label string
	X, Y        float64
	Heading     float64 // radians, clockwise from the right
	Own         bool    // the local player's, or the focused widget; printed only when true
}

// Active reports whether this frame is being recorded, for callers whose items
// cost something to describe.
func Active() bool { return probelog.Active() }

// Note adds an item to the frame, if it is being recorded.
func Note(item Item) { probelog.Note(item.Kind, item.Label, item.X, item.Y, item.Heading, item.Own) }
