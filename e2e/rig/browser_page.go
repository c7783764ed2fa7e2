//go:build e2e && linux

package rig

import (
	"context"
	"fmt"
	"strconv"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/cdproto/target"
	"github.com/chromedp/chromedp"
)

func command[P, R any](b Browser, method cdp.Command[P, R], parameters P) (result R) {
	b.t.Helper()
	_, err := run(b.tab, chromedp.Func(func(ctx context.Context, _ *chromedp.Target) (err error) {
		result, err = chromedp.Call(ctx, method, parameters)
		return err
	}))
	must(b.t, err)
	return result
}

// Preload runs a script before the page's own scripts, on each page that is visited from now on.
func (b Browser) Preload(script string) {
	b.t.Helper()
	command(b, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: script})
}

// Navigate goes to another URL.
func (b Browser) Navigate(url string) {
	b.t.Helper()
	_, err := run(b.tab, chromedp.Navigate(url))
	must(b.t, err)
}

// Visit goes to another URL, which must turn the probe on, and waits for its first frames.
func (b Browser) Visit(url string) {
	b.t.Helper()
	b.Navigate(url)
	b.output.forgetFrames()
	b.AwaitStart()
}

// Resize sets the page's size in CSS pixels, and its device pixel ratio.
func (b Browser) Resize(width, height int64, density float64) {
	b.t.Helper()
	_, err := run(b.tab, chromedp.EmulateViewport(width, height, chromedp.EmulateScale(density)))
	must(b.t, err)
}

// Write types text, character by character.
func (b Browser) Write(text string) {
	b.t.Helper()
	for _, r := range text {
		down := input.DispatchKeyEventParams{Type: input.DispatchKeyEventTypeKeyDown, Key: string(r), Text: string(r)}
		command(b, input.DispatchKeyEvent, down)
		command(b, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: input.DispatchKeyEventTypeKeyUp, Key: string(r)})
	}
	b.Settle()
}

// Hide opens another tab in front of the page, until the result is called.
func (b Browser) Hide() (show func()) {
	b.t.Helper()
	await := func(state string) {
		Await(b.t, "the tab to be "+state, func() bool { return b.Evaluate("document.visibilityState") == state })
	}
	command(b, target.CreateTarget, target.CreateTargetParams{URL: "about:blank"})
	await("hidden")
	return func() {
		command(b, page.BringToFront, cdp.Empty{})
		await("visible")
	}
}

// Number returns the value of a JavaScript expression.
func (b Browser) Number(expression string) float64 {
	b.t.Helper()
	number, err := strconv.ParseFloat(b.Evaluate(expression), 64)
	must(b.t, err)
	return number
}

// ScriptHeap returns the bytes that JavaScript holds after a collection.
func (b Browser) ScriptHeap() float64 {
	b.t.Helper()
	command(b, cdp.Command[cdp.Empty, cdp.Empty]{Method: "HeapProfiler.collectGarbage"}, cdp.Empty{})
	return command(b, runtime.GetHeapUsage, cdp.Empty{}).UsedSize
}

// Paste puts text on the browser's own clipboard, and presses Ctrl+V.
func (b Browser) Paste(text string) {
	b.t.Helper()
	const copying = `addEventListener("copy", (event) => { event.clipboardData.setData("text/plain", %q); event.preventDefault(); }, {once: true});
		document.execCommand("copy")`
	command(b, runtime.Evaluate, runtime.EvaluateParams{Expression: fmt.Sprintf(copying, text), UserGesture: new(true)})
	const control = 2 // Ctrl's bit in the DevTools protocol's modifiers
	for _, change := range []input.DispatchKeyEventType{input.DispatchKeyEventTypeRawKeyDown, input.DispatchKeyEventTypeKeyUp} {
		event := input.DispatchKeyEventParams{Type: change, Key: "v", Code: "KeyV", WindowsVirtualKeyCode: 'V', Modifiers: control}
		command(b, input.DispatchKeyEvent, event)
	}
}
