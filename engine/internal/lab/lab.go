// Package lab is the screen of the network lab: a panel beside a game in play, and
// marks over the game's own picture. An engine.Match runs it for every game, and a
// game needs only to give it a [gfx.Lens]. docs/playing/lab.md is its manual.
package lab

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// page is one of the panel's tabs.
type page int

const (
	worldPage page = iota
	graphsPage
	tunePage
	zonesPage
	tourPage
	pages
)

var pageNames = [pages]string{"World", "Graphs", "Tune", "Zones", "Tour"}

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
	// Calm turns the flashes down.
	Calm bool

	client *vfcnet.Client
	link   *vfcnet.LinkSwitch
	world  *vfcnet.View
	game   *vfcnet.Game
	report *vfcnet.Lab // nil until the first

	open     bool
	focused  bool // it has the keys and the gamepad too
	enlarged bool // the world's chart covers the game
	page     page
	menu     ui.Menu
	keys     *input.Handler
	pointer  pointer
	device   input.Device
	clock    float64 // seconds
	message  message

	set, zone int  // those chosen
	settled   bool // the set is no longer the lab's to choose
	profile   int  // in profiles
	editor    editor
	tour      tour
	history   history
	sightings sightings
	backdrop  gfx.Layer
	worlds    int // counts them, to date the backdrop
}

// New returns a closed lab for a client that was dialled over that link.
func New(client *vfcnet.Client, link *vfcnet.LinkSwitch) *Lab {
	link.Set(nil)
	return &Lab{client: client, link: link, keys: input.NewHandler(pageKeys)}
}

// IsOpen reports whether the lab is on screen.
func (l *Lab) IsOpen() bool { return l.open }

// Focused reports whether the lab has taken the keys and the gamepad from the game.
// It always takes the mouse and the fingers that are on its panel.
func (l *Lab) Focused() bool { return l.focused }

// Open shows the lab, and with focus gives it the keys and the gamepad until Back.
func (l *Lab) Open(focus bool) {
	l.open = true
	l.focused = focus
	l.client.OpenLab(true)
}

// Close hides the lab. What has been tuned stays so.
func (l *Lab) Close() {
	l.endTour()
	l.open = false
	l.focused = false
	l.report = nil
	l.history = history{}
	l.sightings = sightings{}
	l.client.OpenLab(false)
}

// Update keeps up with the client's world. Call it once a frame, with the seconds since the last.
func (l *Lab) Update(world *vfcnet.View, dt float64) {
	l.clock += dt
	if world != l.world {
		l.world = world
		l.worlds++
		l.report = nil
		l.sightings = sightings{}
		l.history.recent = nil
	}
	if !l.open {
		return
	}
	l.sightings.update(world, l.clock)
	if report := l.client.Lab(); report != nil && report != l.report {
		l.report = report
		if l.game != l.client.Game() {
			l.game = l.client.Game()
			l.editor = editor{original: report.Tuning}
			l.tour = tour{}
			l.history = history{}
			l.zone = 0
			l.settled = false
		}
		if !l.settled {
			l.set = l.busiestSet()
			l.settled = report.Tick > int(l.game.Countdown/vfcnet.Tick)+vfcnet.TicksPerSecond/2
		}
		l.history.hear(report)
		l.editor.hear(report.Tuning, l.clock)
	}
	if l.report != nil && dt > 0 {
		l.history.sample(l.report, l.client.Stats(), l.clock)
		l.followTour()
	}
}

// busiestSet returns the set with zones in which most is moving, which tells only once play has begun.
func (l *Lab) busiestSet() int {
	sets := l.report.Tuning.Phi
	weights := make([]int, len(sets))
	for _, s := range slices.Concat(l.sightings.all, l.report.Truth) {
		weights[s.Set] += min(1, len(sets[s.Set].Zones))
		if s.Vel != (vfcnet.Vec{}) {
			weights[s.Set] += 10 * min(1, len(sets[s.Set].Zones))
		}
	}
	return slices.Index(weights, slices.Max(weights))
}

// controls reports whether the player may change the match's tuning.
func (l *Lab) controls() bool {
	return l.report != nil && l.report.Allowed && !l.client.Spectating() && !l.seamless()
}

func (l *Lab) seamless() bool { return l.report != nil && len(l.report.Partitions) > 0 }

// HandleInput applies the devices to an open lab, and returns what that leaves for the game.
func (l *Lab) HandleInput(state *input.State, speaker *sound.Speaker, screen geom.Vec) input.State {
	l.device = state.Device
	if !l.open {
		return *state
	}
	plan := layOut(screen)
	own, rest := l.pointer.split(state, func(at geom.Vec) bool { return l.enlarged || plan.panel.Contains(at) })
	if l.focused {
		own.Keys = state.Keys
		own.Pad = state.Pad
		own.Stick = state.Stick
		rest = input.State{Device: state.Device, Cursor: state.Cursor}
	}
	l.keys.Update(&own, screen)
	at, tapped := ui.Tap(&own)
	tab := slices.IndexFunc(plan.tabs[:], func(r geom.Rect) bool { return tapped && r.Contains(at) })
	switch {
	case tab == int(pages):
		l.Close()
	case tab >= 0:
		l.turnTo(page(tab))
	case l.keys.Pressed(nextPage):
		l.turnTo((l.page + 1) % pages)
	case l.keys.Pressed(previousPage):
		l.turnTo((l.page + pages - 1) % pages)
	case ui.BackPressed(&own):
		l.focused = false
	case tapped && plan.field.Contains(at) && l.enlarged:
		l.enlarged = false
	default:
		l.menu.Buttons = l.buttons()
		l.menu.Update(&own, speaker)
	}
	if _, tapped := ui.Tap(state); tapped && !plan.panel.Contains(at) {
		l.focused = false
	}
	return rest
}

func (l *Lab) turnTo(p page) {
	if p != l.page {
		l.endTour()
		l.page = p
		l.menu = ui.Menu{}
		l.message = message{}
	}
}

func (l *Lab) buttons() []ui.Button {
	if l.report == nil {
		return nil
	}
	switch l.page {
	case worldPage:
		label := "Enlarge"
		if l.enlarged {
			label = "Back to the game"
		}
		return []ui.Button{{Label: label, Do: func() { l.enlarged = !l.enlarged }}}
	case tunePage:
		return l.tuneButtons()
	case zonesPage:
		return l.zoneButtons()
	case tourPage:
		return l.tourButtons()
	default:
		return nil
	}
}
