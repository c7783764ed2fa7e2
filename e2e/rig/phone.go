//go:build e2e && linux

package rig

import (
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
)

// Orientation is a phone's orientation: the size of its screen, and how much of each edge the notch and the system's bars
// cover, in CSS pixels.
type Orientation struct {
	Width, Height            int64
	Top, Right, Bottom, Left int64
}

// The two ways to hold a small phone.
var (
	Portrait  = Orientation{Width: 360, Height: 700, Top: 36, Bottom: 20}
	Landscape = Orientation{Width: 740, Height: 340, Left: 36, Right: 36, Bottom: 20}
)

// phoneDensity is a fractional device pixel ratio above 1 that is low enough for software rendering.
const phoneDensity = 1.25

// Point is a place on a screen, in CSS pixels.
type Point struct{ X, Y float64 }

// Phone is Chromium with a touch screen, and no mouse.
type Phone struct {
	Browser
	Orientation Orientation
}

// OpenPhone starts a phone on a blank page.
func OpenPhone(t *testing.T) *Phone {
	t.Helper()
	// Once a page has had several fingers cancelled and has gone into the back-forward
	// cache, Chromium gives later pages their emulated touches only as mouse clicks.
	p := &Phone{Browser: OpenBrowser(t, "about:blank", "disable-back-forward-cache")}
	command(p.Browser, emulation.SetTouchEmulationEnabled, emulation.SetTouchEmulationEnabledParams{Enabled: true, MaxTouchPoints: 5})
	return p
}

// Rotate rotates the phone to another orientation.
func (p *Phone) Rotate(g Orientation) {
	p.t.Helper()
	p.Orientation = g
	command(p.Browser, emulation.SetSafeAreaInsetsOverride, emulation.SetSafeAreaInsetsOverrideParams{
		Insets: &emulation.SafeAreaInsets{Top: &g.Top, Right: &g.Right, Bottom: &g.Bottom, Left: &g.Left},
	})
	command(p.Browser, emulation.SetDeviceMetricsOverride, emulation.SetDeviceMetricsOverrideParams{
		Width: g.Width, Height: g.Height, DeviceScaleFactor: phoneDensity, Mobile: true,
	})
}

func (p *Phone) touch(change input.DispatchTouchEventType, fingers []Point) {
	p.t.Helper()
	points := []*input.TouchPoint{}
	for i, finger := range fingers {
		points = append(points, &input.TouchPoint{X: finger.X, Y: finger.Y, ID: new(float64(i))})
	}
	command(p.Browser, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: change, TouchPoints: points})
}

// TouchDown puts fingers on the screen.
func (p *Phone) TouchDown(fingers ...Point) { p.touch(input.DispatchTouchEventTypeTouchStart, fingers) }

// TouchMove moves the fingers, given in the order in which they landed.
func (p *Phone) TouchMove(fingers ...Point) { p.touch(input.DispatchTouchEventTypeTouchMove, fingers) }

// TouchUp takes all fingers off.
func (p *Phone) TouchUp() { p.touch(input.DispatchTouchEventTypeTouchEnd, nil) }

// TouchCancel has the system cancel all touches, as an incoming call does.
func (p *Phone) TouchCancel() { p.touch(input.DispatchTouchEventTypeTouchCancel, nil) }

// Touch taps a point.
func (p *Phone) Touch(at Point) {
	p.TouchDown(at)
	p.TouchUp()
}

// Press waits for a button, and taps it.
func (p *Phone) Press(label string) {
	p.t.Helper()
	button := p.AwaitItem("button", label)
	p.Touch(Point{button.X, button.Y})
}

// Type waits until the page asks for the phone's keyboard, and then commits text
// as an input method does, and presses the keyboard's Done.
func (p *Phone) Type(text string) {
	p.t.Helper()
	Await(p.t, "a text box to take the focus", func() bool { return p.Evaluate("document.activeElement.tagName") == "INPUT" })
	p.Evaluate("document.activeElement.select()")
	command(p.Browser, input.InsertText, input.InsertTextParams{Text: text})
	p.Screenshot("typing")
	command(p.Browser, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: input.DispatchKeyEventTypeKeyDown, Key: "Enter"})
	Await(p.t, "the text box to go", func() bool { return p.Evaluate(`document.querySelector("input")`) == "null" })
}
