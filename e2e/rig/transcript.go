//go:build e2e && linux

package rig

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"sync"
)

// Frame is what a client drew, as its test probe reports it.
type Frame struct {
	Number int `json:"frame"`
	Scene  string
	Items  []Item
	// Costs has an entry for each frame drawn since the previous report.
	Costs []Cost
	// Allocations counts the heap objects that the client has made so far.
	Allocations int
}

// Cost is the milliseconds and the draw calls that a frame took.
type Cost struct{ Update, Draw, Calls float64 }

// Item is one thing in a frame. Text and widgets are placed in screen pixels,
// and a game's objects in its world, unless they are there to be clicked.
type Item struct {
	Kind, Label   string
	X, Y, Heading float64
	Own           bool
}

// Find returns the first item of a kind whose label contains the given text.
func (f Frame) Find(kind, label string) (Item, bool) {
	for _, item := range f.Items {
		if item.Kind == kind && strings.Contains(item.Label, label) {
			return item, true
		}
	}
	return Item{}, false
}

// Has reports whether Find finds anything.
func (f Frame) Has(kind, label string) bool {
	_, found := f.Find(kind, label)
	return found
}

// transcript collects a program's output, and separates the probe's frames from the other text.
type transcript struct {
	mutex   sync.Mutex
	partial []byte
	text    []byte
	frames  []Frame
}

func (t *transcript) Write(output []byte) (int, error) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.partial = append(t.partial, output...)
	for {
		line, rest, whole := bytes.Cut(t.partial, []byte("\n"))
		if !whole {
			return len(output), nil
		}
		t.partial = rest
		var frame Frame
		if probe, ok := bytes.CutPrefix(line, []byte("probe ")); ok && json.Unmarshal(probe, &frame) == nil {
			t.frames = append(t.frames, frame)
		} else {
			t.text = fmt.Appendf(t.text, "%s\n", line)
		}
	}
}

func (t *transcript) String() string {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return string(t.text)
}

// allFrames returns the frames so far, which the caller must not change.
func (t *transcript) allFrames() []Frame {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return t.frames
}

func (t *transcript) forgetFrames() {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.frames = nil
}
