package launcher

import (
	"cmp"
	"math/rand/v2"
	"time"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	// maxFastForwardTicks and maxFastForwardTime limit the ticks and the real time that one frame spends on a preview's head
	// start.
	maxFastForwardTicks = 100
	maxFastForwardTime  = 4 * time.Millisecond
	// maxStep limits a frame's step, in seconds. A slow machine then shows slow motion and does not fall
	// further behind.
	maxStep = 0.1
)

// preview is a match among bots, watched through the game's own view.
type preview struct {
	game engine.Game
	look engine.Card

	match         *vfcnet.Simulation
	spectator     *vfcnet.Client
	headStartLeft time.Duration // how much of the head start is still to be played
	app           engine.App    // has no sound and no input devices
	stage         *engine.Stage
	view          engine.View
}

// cardOf returns a game's card, with defaults for the fields that are not set.
func cardOf(game engine.Game) engine.Card {
	look := game.Card
	look.Color = cmp.Or(look.Color, gfx.Violet)
	look.Across = cmp.Or(look.Across, 880)
	return look
}

func newPreview(game engine.Game) *preview {
	return &preview{game: game, look: cardOf(game), app: engine.App{Sound: &sound.Speaker{}, Calm: true}}
}

// start creates the match. It adds a bot client as the leader, since a match needs a client, and a spectator who
// follows that bot.
func (p *preview) start() error {
	rules := p.game.Rules
	settings := vfcnet.Settings{Bots: rules.SoloBots + p.look.ExtraBots, Setup: vfcnet.Setup{Seed: rand.Uint32()}}
	match, err := vfcnet.NewSimulation(rules, settings)
	if err != nil {
		return err
	}
	leader, err := match.Join(vfcnet.Join{Name: "Nova", Start: true}, 0)
	if err != nil {
		return err
	}
	leader.Autoplay()
	spectator, err := match.Join(vfcnet.Join{Spectate: true}, 0)
	if err != nil {
		return err
	}
	match.Advance(2 * vfcnet.Tick)
	spectator.Follow(leader.Seat())
	p.match = match
	p.spectator = spectator
	p.headStartLeft = rules.Countdown + p.look.HeadStart
	return nil
}

// update advances the match and its view, which will be drawn in the rectangle r.
func (p *preview) update(r geom.Rect, dt float64) error {
	if p.match == nil {
		return p.start()
	}
	dt = min(dt, maxStep)
	p.match.Advance(time.Duration(dt * float64(time.Second)))
	p.app.Screen = geom.V(1, 1/cmp.Or(p.look.Shape, r.W/r.H)).Mul(p.look.Across)
	world := p.spectator.View()
	if world == nil {
		return nil
	}
	if p.stage == nil || p.stage.World != world {
		p.stage = engine.NewStage(&p.app, p.game, world)
		p.stage.Covered = true
		p.stage.Bare = true
		p.view = p.game.NewView(p.stage)
	}
	p.stage.Advance(dt)
	p.view.Update(dt)
	p.fastForward()
	return nil
}

// fastForward plays the head start faster than real time. It updates the view at each tick, so the view misses no event.
func (p *preview) fastForward() {
	began := time.Now()
	world := p.stage.World
	for i := 0; i < maxFastForwardTicks && p.headStartLeft > 0 && time.Since(began) < maxFastForwardTime; i++ {
		p.headStartLeft -= vfcnet.Tick
		p.match.Advance(vfcnet.Tick)
		if p.spectator.View() != world {
			return
		}
		p.stage.Advance(vfcnet.TickSeconds)
		p.view.Update(vfcnet.TickSeconds)
	}
}

func (p *preview) draw(c *gfx.Canvas, r geom.Rect) {
	if p.view == nil {
		c.Rect(r, gfx.Ground)
		return
	}
	screen := p.app.Screen
	frame := gfx.Camera{Centre: screen.Mul(0.5), Screen: r.Centre().Mul(2), Zoom: max(r.W/screen.X, r.H/screen.Y)}
	c.Clip(r, func() { c.Through(&frame, func() { p.view.Draw(c) }) })
}
