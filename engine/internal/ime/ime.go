// Package ime edits a line of text with the system's input method, which on a phone is its keyboard.
// The input method shows no text, so the caller draws it.
package ime

import (
	"image"
	"log"
	"strings"

	"github.com/hajimehoshi/ebiten/v2/exp/textinput"
)

// Editor edits one line at a time. Use it only within the game's Update.
type Editor struct {
	composer textinput.Composer
	area     image.Rectangle
	// The line is before + composing + after. The input method may still change what is composing.
	before, composing, after string
	dismissed                bool // by the player
}

// NewEditor returns an editor that shows no keyboard until Edit is called.
func NewEditor() *Editor {
	e := &Editor{}
	e.composer.OnNewSession = e.session
	e.composer.OnComposition = func(c *textinput.Composition) { e.composing = c.Text() }
	e.composer.OnCommit = e.commit
	e.composer.OnEndByUser = func() { e.dismissed = true }
	return e
}

func (e *Editor) session() *textinput.SessionOptions {
	if e.dismissed {
		return nil
	}
	return &textinput.SessionOptions{CaretBounds: e.area, TextBeforeCaret: e.before, TextAfterCaret: e.after}
}

func (e *Editor) commit(c *textinput.Commit) {
	e.before, e.after = c.SurroundingText()
	e.before += c.Text()
}

func (e *Editor) text() string { return e.before + e.composing + e.after }

// Edit returns the text with one frame's typing applied. The area is where it is drawn, in the screen's pixels.
//
// The caller may pass other text than it was last given, for instance to limit its length. That waits until nothing
// is composing, since the spelling of a Chinese or Japanese word is longer than the word. A key that is
// typed while the text is replaced may be lost.
func (e *Editor) Edit(text string, area image.Rectangle) string {
	e.area = area
	if text != e.text() && e.composing == "" {
		e.composer.Cancel()
		e.before = strings.ToValidUTF8(text, "\uFFFD")
		e.after = ""
	}
	if _, err := e.composer.Update(); err != nil {
		log.Printf("the keyboard has failed: %v", err)
		e.dismissed = true
	}
	return e.text()
}

// Reopen brings back a keyboard that the player has dismissed.
func (e *Editor) Reopen() { e.dismissed = false }

// Close hides the keyboard and forgets the line.
func (e *Editor) Close() {
	e.composer.Cancel()
	e.before = ""
	e.after = ""
	e.dismissed = false
}
