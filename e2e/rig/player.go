//go:build e2e && linux

package rig

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// device is a screen with a keyboard and a mouse.
type device interface {
	key(code string, down bool) error
	moveMouse(x, y float64) error
	button(button Button, down bool) error
	screenshot() (png []byte, err error)
}

// Button is a mouse button.
type Button string

// The mouse's buttons.
const (
	Left  Button = "left"
	Right Button = "right"
)

// Player is a real client. Keys are named by their place on the keyboard, as
// in a browser's KeyboardEvent.code: "ArrowUp", "Space", "Enter", "KeyW".
type Player struct {
	t      *testing.T
	label  string
	device device
	output *transcript
}

func newPlayer(t *testing.T, label string, device device, output *transcript) *Player {
	p := &Player{t: t, label: label, device: device, output: output}
	t.Cleanup(func() {
		if t.Failed() {
			t.Logf("the %s last drew %+v", label, p.Frame())
			p.Screenshot("failure")
		}
	})
	return p
}

// Frame returns the latest frame, which is empty until the client has drawn.
func (p *Player) Frame() Frame {
	frames := p.output.allFrames()
	if len(frames) == 0 {
		return Frame{}
	}
	return frames[len(frames)-1]
}

// Await passes each frame, from the latest on, to matches. It returns the first frame that is accepted.
func (p *Player) Await(what string, matches func(Frame) bool) (found Frame) {
	p.t.Helper()
	next := max(0, len(p.output.allFrames())-1)
	Await(p.t, fmt.Sprintf("the %s to show %s", p.label, what), func() bool {
		for _, found = range p.output.allFrames()[next:] {
			next++
			if matches(found) {
				return true
			}
		}
		return false
	})
	return found
}

// AwaitItem waits for a frame in which [Frame.Find] finds an item.
func (p *Player) AwaitItem(kind, label string) Item {
	p.t.Helper()
	item, _ := p.Await(fmt.Sprintf("a %s %q", kind, label), func(f Frame) bool { return f.Has(kind, label) }).Find(kind, label)
	return item
}

// Settle waits for two more frames, so that the client has certainly read its input devices again.
func (p *Player) Settle() {
	p.t.Helper()
	seen := len(p.output.allFrames())
	Await(p.t, "the "+p.label+" to draw again", func() bool { return len(p.output.allFrames()) >= seen+2 })
}

// Hold presses keys until the result is called.
func (p *Player) Hold(keys ...string) (release func()) {
	p.t.Helper()
	set := func(down bool) {
		for _, key := range keys {
			must(p.t, p.device.key(key, down))
		}
	}
	set(true)
	return func() { set(false) }
}

// Tap presses a key for long enough that even a slow client sees it.
func (p *Player) Tap(key string) {
	p.t.Helper()
	release := p.Hold(key)
	p.Settle()
	release()
}

// Click presses and releases a button at a point of the screen. It does not
// wait for the effect, which may be that the client ends.
func (p *Player) Click(button Button, x, y float64) {
	p.t.Helper()
	must(p.t, p.device.moveMouse(x, y))
	p.Settle()
	must(p.t, p.device.button(button, true))
	must(p.t, p.device.button(button, false))
}

// Drag moves the mouse from one point to another with its left button down.
func (p *Player) Drag(fromX, fromY, toX, toY float64) {
	p.t.Helper()
	for _, step := range []func() error{
		func() error { return p.device.moveMouse(fromX, fromY) },
		func() error { return p.device.button(Left, true) },
		func() error { return p.device.moveMouse(toX, toY) },
		func() error { return p.device.button(Left, false) },
	} {
		must(p.t, step())
		p.Settle()
	}
}

// Screenshot saves the screen, if ARCADE_SCREENSHOTS names a folder.
func (p *Player) Screenshot(name string) {
	p.t.Helper()
	dir := os.Getenv("ARCADE_SCREENSHOTS")
	if dir == "" {
		return
	}
	picture, err := p.device.screenshot()
	must(p.t, err)
	must(p.t, os.MkdirAll(dir, 0o755))
	file := fmt.Sprintf("%s-%s-%s.png", strings.ReplaceAll(p.t.Name(), "/", "-"), p.label, name)
	must(p.t, os.WriteFile(filepath.Join(dir, file), picture, 0o644))
}
