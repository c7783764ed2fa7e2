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

// homeScene is the first scene: a card for each game, over the main menu.
type homeScene struct {
	config   Config
	previews []*preview
	gallery  ui.Gallery
	autoJoin *autoJoin // nil once it is decided where a browser goes
}

// New returns the launcher's first scene. The test probe sees it as "launcher".
func New(config Config) engine.Scene {
	h := &homeScene{config: config.withStores()}
	for _, game := range config.Games {
		h.previews = append(h.previews, newPreview(game))
	}
	if config.Home != "" {
		h.autoJoin = &autoJoin{}
	}
	return h
}

func (h *homeScene) Name() string {
	if h.autoJoin != nil {
		return "connecting"
	}
	return "launcher"
}

func (h *homeScene) Close() {
	if h.autoJoin != nil {
		h.autoJoin.poller.close()
	}
}

func (h *homeScene) Update(app *engine.App, dt float64) {
	if h.autoJoin != nil {
		if h.autoJoin.decide(app, h.config) {
			h.autoJoin = nil
		}
		return
	}
	h.gallery.Menu.Buttons = h.buttons(app)
	layout := h.applyLayout(app.Screen)
	for i, p := range h.previews {
		if err := p.update(layout.picture(i), dt); err != nil {
			app.Notify(err)
		}
	}
	h.gallery.Update(&app.Input, app.Sound)
}

func (h *homeScene) buttons(app *engine.App) (buttons []ui.Button) {
	config := h.config
	game := config.Games[h.gallery.Chosen].Rules
	add := func(label string, do func()) { buttons = append(buttons, ui.Button{Label: label, Do: do}) }
	if config.Serve != nil {
		add("Play", func() { config.playEmbedded(app, game, true) })
	}
	if config.Home != "" {
		add("Host", func() { config.joinRemote(app, config.Home, vfcnet.Join{Game: game.Name, New: true}) })
		add("Join", func() { app.Push(newServerScene(config, config.Home)) })
	} else {
		if config.Serve != nil && config.Share != nil {
			add("Host", func() { config.playEmbedded(app, game, false) })
		}
		add("Join", func() { app.Push(NewJoin(config)) })
	}
	add("Settings", func() { app.Push(engine.NewSettings(config.Games)) })
	if config.Home == "" {
		add("Quit", app.Pop)
	}
	return buttons
}

func (h *homeScene) applyLayout(screen geom.Vec) homeLayout {
	p := layoutFor(screen, len(h.previews), len(h.gallery.Menu.Buttons))
	h.gallery.Pictures = p.cards
	h.gallery.Menu.Columns = p.columns
	return p
}

func (h *homeScene) Draw(app *engine.App, c *gfx.Canvas) {
	app.DrawSky(c)
	if h.autoJoin != nil {
		ui.Busy(app.Uptime()).Draw(c, geom.Centred(app.Screen.Mul(0.5), 240, 4))
		return
	}
	layout := h.applyLayout(app.Screen)
	c.Text(strings.ToUpper(h.config.Title), layout.title, layout.titleStyle)
	for i := range h.previews {
		h.drawCard(app, c, layout, i)
	}
	h.gallery.DrawMenu(c, layout.menu)
	if layout.hints.H > 0 {
		hints(app.Input.Device, len(h.previews)).Draw(c, layout.hints)
	}
}

func (h *homeScene) drawCard(app *engine.App, c *gfx.Canvas, layout homeLayout, i int) {
	p := h.previews[i]
	picture := layout.picture(i)
	h.gallery.DrawFrame(c, i, p.game.Rules.Title, p.look.Color)
	p.draw(c, picture)
	name := gfx.Heading.In(p.look.Color)
	name.Size = layout.nameSize
	if i != h.gallery.Chosen {
		c.Rect(picture, gfx.Ground.Fade(0.12))
		name.Halo = false
		name.Color = name.Color.Mix(gfx.Dim, 0.25)
	}
	nameStrip := geom.Rect{X: picture.X, Y: picture.Y + picture.H, W: picture.W, H: layout.nameStrip}
	c.Gradient(geom.Rect{X: nameStrip.X, Y: nameStrip.Y, W: nameStrip.W, H: 1}, name.Color.Fade(0.7), name.Color.Fade(0.1))
	at := geom.V(nameStrip.X+0.5*name.Size, nameStrip.Centre().Y)
	if layout.blurbs {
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
