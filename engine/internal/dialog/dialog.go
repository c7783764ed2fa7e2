// Package dialog builds the panels that a match shows over the game or the sky, so that they all look alike.
package dialog

import (
	"strings"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// Dialog is a panel with a title, to which widgets are added from the top down.
type Dialog struct {
	// Body is the style of ordinary text at this size of screen.
	Body gfx.Style
	// Short is whether the screen is a phone's in landscape.
	Short bool

	panel  ui.Panel
	screen geom.Vec
}

// New returns a dialog that holds only its title.
func New(screen geom.Vec, title string, accent gfx.Color) *Dialog {
	d := &Dialog{Body: gfx.Body, panel: ui.Panel{Width: 540, Accent: accent}, screen: screen}
	if ui.Compact(screen) {
		d.Short = screen.X >= screen.Y
		d.Body = gfx.Small
		d.panel.Width = 620
	}
	d.Add(ui.Label{Text: strings.ToUpper(title), Style: TitleStyle(screen).In(accent)})
	return d
}

// TitleStyle returns the style of a panel's title on a screen.
func TitleStyle(screen geom.Vec) gfx.Style {
	if ui.Compact(screen) {
		return gfx.Heading
	}
	style := gfx.Title
	style.Size = 32
	return style
}

// Add adds widgets at the bottom.
func (d *Dialog) Add(widgets ...ui.Widget) { d.panel.Widgets = append(d.panel.Widgets, widgets...) }

// AddNote adds a line of small text, unless the text is empty.
func (d *Dialog) AddNote(text string, color gfx.Color) {
	if text != "" {
		d.Add(ui.Label{Text: text, Style: gfx.Small.In(color)})
	}
}

// MenuColumns returns how many columns a long menu needs for its last button to be in view.
func (d *Dialog) MenuColumns() int {
	if d.Short {
		return 3
	}
	return 2
}

// Draw dims the screen and draws the dialog over it.
func (d *Dialog) Draw(c *gfx.Canvas) { d.panel.Draw(c, d.screen) }
