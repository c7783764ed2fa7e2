package engine

import (
	"strings"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/dialog"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// Page is the body of a scene that is a titled menu under the sky, with a Back
// button that pops it. The zero value is ready to use.
type Page struct {
	Menu ui.Menu
	// Field, while it is set, replaces the menu.
	Field *ui.Field

	cross geom.Rect // as last drawn
}

// Update runs the field, or the buttons and Back.
func (p *Page) Update(app *App, dt float64, buttons []ui.Button) {
	p.Menu.Replace(append(buttons, ui.Button{Label: "Back", Do: app.Pop}))
	at, tapped := ui.Tap(&app.Input)
	switch field := p.Field; {
	case field != nil:
		// If the field's Done has opened another field, that one stays open.
		if !field.Update(&app.Input, app.Sound, dt) && p.Field == field {
			p.Field = nil
		}
	case ui.BackPressed(&app.Input) || tapped && p.cross.Contains(at):
		app.Pop()
	default:
		p.Menu.Update(&app.Input, app.Sound)
	}
}

// Draw draws the page, with some widgets between its title and its menu.
func (p *Page) Draw(app *App, c *gfx.Canvas, title string, widgets ...ui.Widget) {
	app.DrawSky(c)
	if p.Field != nil {
		p.Field.Draw(c, app.Screen)
		return
	}
	heading := pageTitle{Label: ui.Label{Text: strings.ToUpper(title), Style: dialog.TitleStyle(app.Screen)}, page: p}
	widgets = append([]ui.Widget{heading}, widgets...)
	ui.Panel{Width: 620, Accent: gfx.Cyan, Widgets: append(widgets, &p.Menu)}.Draw(c, app.Screen)
}

// pageTitle has a cross beside it, so that a mouse or a finger can leave when Back is scrolled out of view.
type pageTitle struct {
	ui.Label
	page *Page
}

var crossShape = gfx.Neon{Tubes: []gfx.Path{gfx.Line(-6, -6, 6, 6), gfx.Line(-6, 6, 6, -6)}, Width: 1.6, Glow: 1}.Shape()

func (t pageTitle) Draw(c *gfx.Canvas, r geom.Rect) {
	t.Label.Draw(c, r)
	at := geom.V(r.X+r.W-12, r.Centre().Y)
	t.page.cross = geom.Centred(at, ui.TargetSize, ui.TargetSize)
	c.Shape(crossShape, gfx.Pose{At: at}, gfx.Dim)
	c.Note("button", "Close", at, false)
}
