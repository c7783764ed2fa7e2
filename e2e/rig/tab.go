//go:build e2e && linux

package rig

import (
	"context"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// tab drives a page through the DevTools protocol.
type tab struct {
	page context.Context
	x, y float64 // the mouse
}

func run[T any](tab *tab, action chromedp.Action[T]) (T, error) {
	ctx, cancel := context.WithTimeout(tab.page, waitTimeout)
	defer cancel()
	return chromedp.Run(ctx, action)
}

func (t *tab) key(code string, down bool) error {
	event := input.DispatchKeyEventParams{Type: input.DispatchKeyEventTypeKeyUp, Code: code}
	if down {
		event.Type = input.DispatchKeyEventTypeKeyDown
	}
	_, err := run(t, chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		_, err := chromedp.Call(ctx, input.DispatchKeyEvent, event)
		return err
	}))
	return err
}

func (t *tab) moveMouse(x, y float64) error {
	t.x = x
	t.y = y
	_, err := run(t, chromedp.MouseEvent(chromedp.MouseMoved, x, y))
	return err
}

func (t *tab) button(button Button, down bool) error {
	change := chromedp.MouseReleased
	if down {
		change = chromedp.MousePressed
	}
	_, err := run(t, chromedp.MouseEvent(change, t.x, t.y, chromedp.Button(string(button)), chromedp.ClickCount(1)))
	return err
}

func (t *tab) screenshot() ([]byte, error) { return run(t, chromedp.CaptureScreenshot()) }
