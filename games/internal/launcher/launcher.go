package launcher

import (
	"strconv"
	"strings"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// home is the first scene: a card for each game, over the main menu.
type home struct {
	config   Config
	previews []*preview
	gallery  ui.Gallery
	arrival  *arrival // nil once it is decided where a browser goes
}

// New returns the launcher's first scene. The test probe sees it as "launcher".
func New(config Config) engine.Scene {
	h := &home{config: config.withNotes()}
	for _, game := range config.Games {
		h.previews = append(h.previews, newPreview(game))
	}
	if config.Home != "" {
		h.arrival = &arrival{}
	}
	return h
}

func (h *home) Name() string {
	if h.arrival != nil {
		return "connecting"
	}
	return "launcher"
}

func (h *home) Close() {
	if h.arrival != nil {
		h.arrival.inquiries.close()
	}
}

func (h *home) Update(app *engine.App, dt float64) {
	if h.arrival != nil {
		if h.arrival.settle(app, h.config) {
			h.arrival = nil
		}
		return
	}
	h.gallery.Menu.Buttons = h.buttons(app)
	plan := h.layOut(app.Screen)
	for i, p := range h.previews {
		if err := p.update(plan.picture(i), dt); err != nil {
			app.Notify(err)
		}
	}
	h.gallery.Update(&app.Input, app.Sound)
}

func (h *home) buttons(app *engine.App) (buttons []ui.Button) {
	config := h.config
	game := config.Games[h.gallery.Chosen].Rules
	add := func(label string, do func()) { buttons = append(buttons, ui.Button{Label: label, Do: do}) }
	if config.Serve != nil {
		add("Play", func() { config.embed(app, game, true) })
	}
	if config.Home != "" {
		add("Host", func() { config.visit(app, config.Home, vfcnet.Join{Game: game.Name, New: true}) })
		add("Join", func() { app.Push(newServerScene(config, config.Home)) })
	} else {
		if config.Serve != nil && config.Share != nil {
			add("Host", func() { config.embed(app, game, false) })
		}
		add("Join", func() { app.Push(NewJoin(config)) })
	}
	add("Settings", func() { app.Push(engine.NewSettings(config.Games)) })
	if config.Home == "" {
		add("Quit", app.Pop)
	}
	return buttons
}

func (h *home) layOut(screen geom.Vec) plan {
	p := planFor(screen, len(h.previews), len(h.gallery.Menu.Buttons))
	h.gallery.Pictures = p.cards
	h.gallery.Menu.Columns = p.columns
	return p
}

func (h *home) Draw(app *engine.App, c *gfx.Canvas) {
	app.DrawSky(c)
	if h.arrival != nil {
		ui.Busy(app.Uptime()).Draw(c, geom.Centred(app.Screen.Mul(0.5), 240, 4))
		return
	}
	plan := h.layOut(app.Screen)
	c.Text(strings.ToUpper(h.config.Title), plan.title, plan.titleStyle)
	for i := range h.previews {
		h.drawCard(app, c, plan, i)
	}
	h.gallery.DrawMenu(c, plan.menu)
	if plan.hints.H > 0 {
		hints(app.Input.Device, len(h.previews)).Draw(c, plan.hints)
	}
}

func (h *home) drawCard(app *engine.App, c *gfx.Canvas, plan plan, i int) {
	p := h.previews[i]
	picture := plan.picture(i)
	h.gallery.DrawFrame(c, i, p.game.Rules.Title, p.look.Color)
	p.draw(c, picture)
	name := gfx.Heading.In(p.look.Color)
	name.Size = plan.nameSize
	if i != h.gallery.Chosen {
		c.Rect(picture, gfx.Ground.Fade(0.12))
		name.Halo = false
		name.Color = name.Color.Mix(gfx.Dim, 0.25)
	}
	band := geom.Rect{X: picture.X, Y: picture.Y + picture.H, W: picture.W, H: plan.band}
	c.Gradient(geom.Rect{X: band.X, Y: band.Y, W: band.W, H: 1}, name.Color.Fade(0.7), name.Color.Fade(0.1))
	at := geom.V(band.X+0.5*name.Size, band.Centre().Y)
	if plan.blurbs {
		c.Text(p.look.Blurb, at.Add(geom.V(0, 16)), gfx.Small.In(gfx.Dim))
		at.Y -= 11
	}
	c.Text(strings.ToUpper(p.game.Rules.Title), at, name)
	if best := app.Settings.Best[p.game.Rules.Name]; best > 0 {
		text := "BEST " + strconv.Itoa(best)
		style := gfx.Caption.In(gfx.Gold).Aligned(gfx.Centre)
		width := c.Width(text, style) + 16
		badge := geom.Rect{X: picture.X + picture.W - width - 6, Y: picture.Y + 6, W: width, H: 20}
		ui.Frame(c, badge, 4, gfx.Slate.Fade(0.9), gfx.Gold.Fade(0.5))
		c.Text(text, badge.Centre(), style)
	}
}

func hints(device input.Device, games int) ui.Prompts {
	prompt := func(name string, controls ...string) input.Prompt {
		return input.Prompt{Controls: controls, Name: name}
	}
	prompts := []input.Prompt{prompt("Game", "←", "→"), prompt("Menu", "↑", "↓"), prompt("Choose", "Enter")}
	switch device {
	case input.Gamepad:
		prompts[2] = prompt("Choose", "A")
	case input.Touch:
		prompts = []input.Prompt{prompt("a game, then Play", "Tap")}
	}
	if games == 1 { // There is no game to choose.
		prompts = prompts[1:]
	}
	return ui.Prompts{Device: device, Prompts: prompts, Strength: 0.8}
}
