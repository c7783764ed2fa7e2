package ui

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/rivo/uniseg"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/sound"
)

const (
	keypadColumns = 10
	narrowColumns = 7    // keep keys a finger wide on an upright phone
	narrowScreen  = 500  // logical units
	defaultLimit  = 200  // characters
	repeatDelay   = 0.4  // seconds before a held Backspace repeats
	repeatEvery   = 0.04 // seconds
)

var lineEnds = strings.NewReplacer("\r\n", " ", "\n", " ", "\t", " ")

// keypads are the pages of keys on screen, each with the label of the key that leads to it.
var keypads = [...]struct{ label, keys string }{
	{"abc", "1234567890qwertyuiopasdfghjkl:zxcvbnm.-/"},
	{"ABC", "1234567890QWERTYUIOPASDFGHJKL'ZXCVBNM,!?"},
	{"#+é", `@#$%&*()[]_+=<>;"~\|áàâäãåçéèêíïñóöõøúüß`},
	{"абв", "йцукенгшщзфывапролджячсмитьбюэхъёіїєґ,!?"},
}

// Field is a dialog that edits one line of text, by the keyboard or by keys on
// screen. While one is open, a scene updates and draws it in place of its menu:
//
//	s.field = &ui.Field{Title: "Name", Text: name, Limit: 16, Done: s.rename}
//	...
//	if s.field != nil && !s.field.Update(&app.Input, app.Sound, dt) {
//		s.field = nil
//	}
type Field struct {
	Title  string
	Hint   string // shown while the text is empty
	Text   string
	Limit  int  // in characters (grapheme clusters); 200 if it is 0
	Secret bool // shown as dots
	// Verbatim asks a phone's keyboard for no capitals or corrections, as for an address.
	Verbatim bool
	// Above is shown over the text where there is room; optional.
	Above Widget
	// Done gets the text, unless the player cancels.
	Done func(text string)

	menu       Menu
	page       int
	clock      float64 // seconds
	eraseTimer float64 // seconds until a held Backspace repeats
	closed     bool
	native     bool      // the device's own keyboard and text box are in use
	box        geom.Rect // of the text, as last drawn

	clipboard clipboard
	problem   string // with the last paste
}

// Update takes one frame's typing and pasting, and reports whether the field is still open.
// Escape and B cancel; on a gamepad X erases and Start is Done.
func (f *Field) Update(state *input.State, speaker *sound.Speaker, dt float64) (open bool) {
	f.clock += dt
	f.chooseKeyboard(state)
	f.readEditor(state)
	if f.closed {
		return false
	}
	f.menu.Buttons = f.buttons()
	typed := string(ebiten.AppendInputChars(nil)) + f.paste(state)
	if f.usesHiddenEditor() { // The editor has already applied the keys.
		typed = ""
		state = withOnlyEscape(state)
	}
	if typed != "" {
		f.insert(typed)
		f.problem = ""
		f.menu.focusOn(slices.IndexFunc(f.menu.Buttons, func(b Button) bool { return b.Label == "Done" }))
	}
	f.repeatErase(state, dt)
	switch {
	case BackPressed(state):
		f.closed = true
	case slices.Contains(state.Pad.Pressed, ebiten.StandardGamepadButtonCenterRight):
		f.finish()
	default:
		steering := *state // Letters type here, and must not move the focus.
		isLetter := func(k ebiten.Key) bool { return k >= ebiten.KeyA && k <= ebiten.KeyZ }
		steering.Keys = input.Buttons[ebiten.Key]{Pressed: slices.DeleteFunc(slices.Clone(state.Keys.Pressed), isLetter)}
		f.menu.Update(&steering, speaker)
	}
	return !f.closed
}

// pasteResult is what the clipboard holds, or else a sentence that says why there is nothing.
type pasteResult struct{ text, problem string }

// paste returns what has just been pasted, as one line.
func (f *Field) paste(state *input.State) string {
	got := f.clipboard.pasted(state)
	f.problem = cmp.Or(got.problem, f.problem)
	return lineEnds.Replace(strings.TrimSpace(got.text))
}

func (f *Field) repeatErase(state *input.State, dt float64) {
	const key, button = ebiten.KeyBackspace, ebiten.StandardGamepadButtonRightLeft
	switch {
	case slices.Contains(state.Keys.Pressed, key) || slices.Contains(state.Pad.Pressed, button):
		f.erase()
		f.eraseTimer = repeatDelay
	case slices.Contains(state.Keys.Held, key) || slices.Contains(state.Pad.Held, button):
		f.eraseTimer -= dt
		if f.eraseTimer < 0 {
			f.erase()
			f.eraseTimer = repeatEvery
		}
	}
}

func (f *Field) insert(typed string) {
	printable := strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return -1
		}
		return r
	}, typed)
	f.Text = firstCharacters(f.Text+printable, cmp.Or(f.Limit, defaultLimit))
}

func (f *Field) erase() { f.Text = firstCharacters(f.Text, uniseg.GraphemeClusterCount(f.Text)-1) }

func firstCharacters(text string, count int) string {
	rest, state := text, -1
	for ; count > 0 && rest != ""; count-- {
		_, rest, _, state = uniseg.FirstGraphemeClusterInString(rest, state)
	}
	return text[:len(text)-len(rest)]
}

func (f *Field) finish() {
	f.closed = true
	f.Done(f.Text)
}

func (f *Field) showKeypad() {
	f.menu = Menu{Columns: keypadColumns, keypad: true}
	f.native = false
}

func (f *Field) buttons() (buttons []Button) {
	done := Button{Label: "Done", Color: gfx.Green, Do: f.finish}
	cancel := Button{Label: "Cancel", Do: func() { f.closed = true }}
	if !f.menu.keypad {
		f.menu.Columns = 3
		return []Button{done, {Label: "Keys", Do: f.showKeypad}, cancel}
	}
	chars := []rune(keypads[f.page].keys)
	if f.menu.Columns == narrowColumns { // QWERTY rows do not fit, and alphabetical order is then easier to search.
		slices.Sort(chars)
	}
	for _, char := range chars {
		buttons = append(buttons, Button{Label: string(char), Do: func() { f.insert(string(char)) }})
	}
	next := (f.page + 1) % len(keypads)
	return append(buttons,
		Button{Label: keypads[next].label, Color: gfx.Cyan, Do: func() { f.page = next }},
		Button{Label: "Space", Do: func() { f.insert(" ") }}, Button{Label: "Erase", Do: f.erase}, done, cancel)
}

// Draw dims the screen and draws the field over it.
func (f *Field) Draw(c *gfx.Canvas, screen geom.Vec) {
	title := gfx.Heading
	if Compact(screen) {
		title.Size = 16
	}
	widgets := []Widget{Label{Text: strings.ToUpper(f.Title), Style: title}}
	if f.menu.keypad {
		f.menu.Columns = keypadColumns
		if screen.X < narrowScreen {
			f.menu.Columns = narrowColumns
		}
	}
	keyboardOnScreen := f.menu.keypad || f.native
	if f.Above != nil && (!keyboardOnScreen || screen.Y > 560) {
		widgets = append(widgets, f.Above)
	}
	if f.problem != "" {
		widgets = append(widgets, Label{Text: f.problem, Style: gfx.Small.In(gfx.Gold)})
	}
	Panel{Width: 600, Accent: gfx.Cyan, Widgets: append(widgets, textBox{f}, &f.menu), atTop: f.native}.Draw(c, screen)
}

// textBox shows the end of a field's text, and a caret.
type textBox struct{ *Field }

func (textBox) Height(*gfx.Canvas, geom.Vec) float64 { return ButtonHeight }

func (t textBox) Draw(c *gfx.Canvas, r geom.Rect) {
	Frame(c, r, buttonCut, gfx.Ground, gfx.Cyan.Fade(0.5))
	t.box = r
	shownByDevice := t.native && !editorIsHidden
	if shownByDevice && t.Text != "" {
		return
	}
	text := t.Text
	style := gfx.Body
	at := geom.V(r.X+textPadding, r.Centre().Y)
	if t.Secret {
		text = strings.Repeat("•", uniseg.GraphemeClusterCount(text))
	}
	for c.Width(text, style) > r.W-2*textPadding {
		_, text, _, _ = uniseg.FirstGraphemeClusterInString(text, -1)
	}
	c.Text(text, at, style)
	if text == "" {
		c.Text(c.Shorten(t.Hint, gfx.Small, r.W-3*textPadding), at.Add(geom.V(8, 0)), gfx.Small.In(gfx.Dim))
	}
	if !shownByDevice && math.Mod(t.clock, 1) < 0.6 {
		c.Rect(geom.Centred(at.Add(geom.V(c.Width(text, style)+2, 0)), 2, 22), gfx.Cyan)
	}
}
