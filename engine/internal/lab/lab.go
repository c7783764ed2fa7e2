// Package lab is the screen of the network lab: a panel beside a game in play, and
// marks over the game's own picture. An engine.Match runs it for every game, and a
// game needs only to give it a [gfx.Lens]. docs/playing/lab.md is its manual.
package lab

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/internal/connection"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	previousPage input.Action = iota
	nextPage
)

var pageKeys = input.Keymap{Bindings: []input.Binding{
	{Action: previousPage, Keys: []ebiten.Key{ebiten.KeyQ}, Pad: []ebiten.StandardGamepadButton{ebiten.StandardGamepadButtonFrontTopLeft}},
	{Action: nextPage, Keys: []ebiten.Key{ebiten.KeyE}, Pad: []ebiten.StandardGamepadButton{ebiten.StandardGamepadButtonFrontTopRight}},
}}

// Lab is one client's lab, through all the games and rematches of its match.
type Lab struct {
	// Calm turns the flashes off.
	Calm bool

	monitor monitor
	tuner   tuner
	network network
	chart   chart
	toast   toast
	pages   pages
	pointer pointer
	keys    *input.Handler
	device  input.Device

	open    bool
	focused bool // it has the keys and the gamepad too
}

// New returns a closed lab for a client that was dialled over that link, and that follows that choice of transport.
func New(client *vfcnet.Client, link *vfcnet.LinkSwitch, transport *connection.TransportChoice) *Lab {
	l := &Lab{monitor: monitor{client: client}, tuner: tuner{client: client}, keys: input.NewHandler(pageKeys)}
	l.network = network{link: link, transport: transport}
	l.network.set(networkState{})
	l.chart = chart{monitor: &l.monitor}
	l.pages = pages{
		world:  worldPage{monitor: &l.monitor, chart: &l.chart},
		graphs: graphsPage{monitor: &l.monitor},
		tune:   tunePage{monitor: &l.monitor, tuner: &l.tuner, toast: &l.toast, linkPage: &l.pages.link},
		link:   linkPage{monitor: &l.monitor, network: &l.network},
		zones:  zonesPage{monitor: &l.monitor, tuner: &l.tuner, toast: &l.toast},
		tour:   tourPage{monitor: &l.monitor, tuner: &l.tuner, network: &l.network, chart: &l.chart},
	}
	return l
}

// IsOpen reports whether the lab is on screen.
func (l *Lab) IsOpen() bool { return l.open }

// Focused reports whether the lab has taken the keys and the gamepad from the game.
// It always takes the mouse and the fingers that are on its panel.
func (l *Lab) Focused() bool { return l.focused }

// Open shows the lab. With focus, it has the keys and the gamepad until the player presses Back.
func (l *Lab) Open(focus bool) {
	l.open = true
	l.focused = focus
	l.monitor.client.OpenLab(true)
}

// Close hides the lab. The player's tuning stays in force.
func (l *Lab) Close() {
	l.pages.tour.end()
	l.open = false
	l.focused = false
	l.monitor.clear()
	l.monitor.client.OpenLab(false)
}

// Field returns the size of the area that the lab leaves for the game, at the top left of a screen.
func (l *Lab) Field(screen geom.Vec) geom.Vec {
	if !l.open {
		return screen
	}
	field := layOut(screen).field
	return geom.V(field.W, field.H)
}

// Update reads the client's world and the server's latest report. Call it once a frame, with the seconds since the last.
func (l *Lab) Update(world *vfcnet.View, dt float64) {
	l.chart.calm = l.Calm
	l.toast.advance(dt)
	l.tuner.advance(dt)
	l.monitor.advance(world, dt)
	if !l.open {
		return
	}
	newReport, newGame := l.monitor.poll()
	if newGame {
		l.tuner.reset(l.monitor.report.Tuning)
		l.pages.tour.reset()
		l.pages.zones.zone = 0
	}
	if newReport {
		l.tuner.reconcile(l.monitor.report.Tuning)
	}
	if l.monitor.report != nil && dt > 0 {
		l.monitor.sample()
		l.pages.tour.measure()
	}
}

// HandleInput gives an open lab its share of the input, and returns what is left for the game.
func (l *Lab) HandleInput(state *input.State, speaker *sound.Speaker, screen geom.Vec) input.State {
	l.device = state.Device
	if !l.open {
		return *state
	}
	areas := layOut(screen)
	own, rest := l.pointer.split(state, func(at geom.Vec) bool { return l.chart.enlarged || areas.panel.Contains(at) })
	if l.focused {
		own.Keys = state.Keys
		own.Pad = state.Pad
		own.Stick = state.Stick
		rest = input.State{Device: state.Device, Cursor: state.Cursor}
	}
	l.keys.Update(&own, screen)
	at, tapped := ui.Tap(&own)
	tappedTab := slices.IndexFunc(areas.tabs[:], func(r geom.Rect) bool { return tapped && r.Contains(at) })
	switch {
	case tappedTab == int(tabCount):
		l.Close()
	case tappedTab >= 0:
		l.selectTab(tab(tappedTab))
	case l.keys.Pressed(nextPage):
		l.selectTab((l.pages.selected + 1) % tabCount)
	case l.keys.Pressed(previousPage):
		l.selectTab((l.pages.selected + tabCount - 1) % tabCount)
	case ui.BackPressed(&own):
		l.focused = false
	case tapped && areas.field.Contains(at) && l.chart.enlarged:
		l.chart.enlarged = false
	default:
		l.updateMenu(&own, speaker)
	}
	if _, tapped := ui.Tap(state); tapped && !areas.panel.Contains(at) {
		l.focused = false
	}
	return rest
}

// updateMenu runs the page's buttons. If one of them leads to another page, that page starts with a new menu.
func (l *Lab) updateMenu(state *input.State, speaker *sound.Speaker) {
	shown := l.pages.current()
	l.pages.menu.Buttons = l.buttons()
	l.pages.menu.Update(state, speaker)
	if l.pages.current() != shown {
		l.pages.menu = ui.Menu{}
	}
}

func (l *Lab) selectTab(t tab) {
	if t != l.pages.selected || l.pages.link.open {
		l.pages.tour.end()
		l.pages.link.open = false
		l.pages.selected = t
		l.pages.menu = ui.Menu{}
		l.toast.clear()
	}
}

func (l *Lab) buttons() []ui.Button {
	if l.monitor.report == nil {
		return nil
	}
	return l.pages.current().buttons()
}
