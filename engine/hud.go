package engine

import (
	"math"
	"strconv"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/internal/chat"
	"github.com/vfc-arcade/arcade/engine/internal/scoreboard"
	"github.com/vfc-arcade/arcade/engine/internal/spectator"
	"github.com/vfc-arcade/arcade/engine/internal/touchpad"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/engine/ui"
)

const (
	hintTime            = 10.0  // seconds for which the controls are shown
	goTime              = 0.7   // seconds for which "GO" follows the countdown
	touchControlsWidth  = 150.0 // logical units that the touch controls take at each side
	touchControlsHeight = 205.0 // logical units that they take at the bottom
	hudChatRows         = 3
)

var (
	countSound = sound.NewEffect(sound.Tone{Wave: sound.Square, From: 440, Length: 0.18, Gain: 0.22})
	goSound    = sound.NewEffect(sound.Tone{Wave: sound.Square, From: 880, Length: 0.5, Gain: 0.25})
)

// hud is what the match draws over every game in play: the scores, the hints, the
// recent chat, the countdown, and the controls of a touch screen or a spectator.
type hud struct {
	device    input.Device
	hintAge   float64 // seconds since the device came into use
	countdown int     // the number that the countdown shows, or 0
	goLeft    float64 // seconds for which "GO" is still shown
	score     float64 // the score shown, which counts up to the real one
	spectator spectator.Controls
}

// hudOptions is what the HUD needs to know besides the stage.
type hudOptions struct {
	chat    chat.Log
	canChat bool // there is someone to chat with
	labOpen bool
	cramped bool // there is room only for what play needs
}

func (h *hud) update(stage *Stage, dt float64) {
	h.hintAge += dt
	h.goLeft -= dt
	if stage.Input.Device != h.device {
		h.device = stage.Input.Device
		h.hintAge = 0
	}
	if countdown := int(math.Ceil(stage.World.Countdown().Seconds())); countdown != h.countdown {
		h.countdown = countdown
		if countdown > 0 {
			stage.Sound.Play(countSound)
		} else {
			stage.Sound.Play(goSound)
			h.goLeft = goTime
		}
	}
	client := stage.World.Client()
	score := float64(client.Member(client.Seat()).Score)
	h.score = min(score, h.score+(score-h.score+5)*min(1, 10*dt))
	if client.Spectating() {
		h.spectator.Roaming = stage.Roaming
		stage.Pan = h.spectator.Update(client, &stage.Input, stage.Screen, dt)
		stage.Roaming = h.spectator.Roaming
	}
}

// controlPrompts returns the hints for the controls of the device in use.
func controlPrompts(stage *Stage, canChat bool) ui.Prompts {
	device := stage.Input.Device
	prompts := stage.boundKeymap(stage.game).Prompts(device)
	if stage.World.Client().Spectating() {
		prompts = spectator.Prompts(device)
	}
	if canChat && device == input.Keyboard && !stage.usesKey(ebiten.KeyEnter) {
		prompts = append(prompts, input.Prompt{Controls: []string{"Enter"}, Name: "Chat"})
	}
	return ui.Prompts{Device: device, Strength: 1, Prompts: append(prompts, matchKeys.Prompts(device)...)}
}

func showsTouchControls(stage *Stage) bool {
	return stage.Input.Device == input.Touch && !stage.World.Client().Spectating()
}

func (h *hud) draw(c *gfx.Canvas, stage *Stage, view View, options hudOptions) {
	layout := stage.Layout()
	h.drawCorner(c, stage, options.labOpen)
	if !options.cramped {
		drawScores(c, layout.scores, scoreboard.Brief(stage.World.Client(), layout.style))
		stage.Feed.draw(c, layout.feed, layout.style)
	}
	if showsTouchControls(stage) {
		touchpad.Draw(c, stage.Controls.TouchPad(), stage.game.Keymap.TouchStick())
	}
	area := layout.footer
	area.H = h.drawFooter(c, area, stage, options) - area.Y
	if !stage.Bare {
		view.DrawHUD(c, area)
	}
	h.drawCountdown(c, stage)
}

// drawCorner draws the buttons for the menu and the lab, and the player's score.
func (h *hud) drawCorner(c *gfx.Canvas, stage *Stage, labOpen bool) {
	button := menuButton(stage.Screen)
	middle := button.Centre()
	for _, dy := range [...]float64{-6, 0, 6} {
		c.Rect(geom.Centred(middle.Add(geom.V(0, dy)), 18, 2), gfx.Dim)
	}
	c.Note("button", "Menu", middle, false)
	if !labOpen {
		drawLabButton(c, stage.Screen)
		button.X = labButton(stage.Screen).X + 6
	}
	style := gfx.Heading.In(stage.Color(stage.Seat)).Aligned(gfx.Right)
	if ui.Compact(stage.Screen) {
		style.Size = gfx.Body.Size
	}
	c.Text(strconv.Itoa(int(h.score)), geom.V(button.X-2, middle.Y), style)
}

func drawLabButton(c *gfx.Canvas, screen geom.Vec) {
	middle := labButton(screen).Centre()
	c.Ring(middle, 10, gfx.Pen{Color: gfx.Dim.Fade(0.6), Width: 1.3})
	c.Ring(middle, 5.5, gfx.Pen{Color: gfx.Dim, Width: 1.5})
	c.Spark(middle, geom.Vec{}, 4, gfx.Cyan)
	c.Note("button", "Lab", middle, false)
}

func drawScores(c *gfx.Canvas, area geom.Rect, table ui.Table) {
	area.H = table.Height(c, geom.V(area.W, area.H))
	c.Gradient(area, gfx.Ground.Fade(0.25), gfx.Ground.Fade(0.6))
	table.Draw(c, area)
}

// drawFooter stacks a spectator's buttons, the hints and the chat up from the bottom of an
// area, clear of the touch controls. It returns the top of the stack, not counting the chat.
func (h *hud) drawFooter(c *gfx.Canvas, area geom.Rect, stage *Stage, options hudOptions) float64 {
	bottom := area.Y + area.H
	if showsTouchControls(stage) && stage.game.Keymap.TouchStick() {
		if area.W > area.H {
			area.X += touchControlsWidth
			area.W -= 2 * touchControlsWidth
		} else {
			bottom -= touchControlsHeight
		}
	}
	// stack draws a widget, and moves the bottom up by a share of its height.
	stack := func(widget ui.Widget, share float64) {
		height := widget.Height(c, geom.V(area.W, area.H))
		widget.Draw(c, geom.Rect{X: area.X, Y: bottom - height, W: area.W, H: height})
		bottom -= (height + 6) * share
	}
	client := stage.World.Client()
	if client.Spectating() {
		stack(h.spectator.Bar(client.Member(stage.Seat)), 1)
	}
	if strength := min(1, hintTime+1-h.hintAge); strength > 0 && !options.cramped {
		prompts := controlPrompts(stage, options.canChat)
		prompts.Strength = strength
		prompts.Backed = true
		if client.Spectating() && ui.Compact(stage.Screen) {
			prompts.Prompts = prompts.Prompts[:min(3, len(prompts.Prompts))] // The buttons leave room for only one row.
		}
		stack(prompts, min(1, 3*strength))
	}
	options.chat.Backed = true
	area.W = min(area.W, 420)
	stack(options.chat, 0)
	return bottom
}

func (h *hud) drawCountdown(c *gfx.Canvas, stage *Stage) {
	text := "GO"
	style := gfx.Giant.In(gfx.Green)
	left := h.goLeft / goTime
	if h.countdown > 0 {
		text = strconv.Itoa(h.countdown)
		style = gfx.Giant
		left = stage.World.Countdown().Seconds() - float64(h.countdown-1)
	}
	if left <= 0 {
		return
	}
	if ui.Compact(stage.Screen) {
		style.Size /= 2
	}
	field := stage.Layout().Field
	at := geom.V(field.Centre().X, field.Y+field.H*0.29)
	sweep := 2 * math.Pi * left * float64(min(1, h.countdown)) // "GO" has no ring.
	c.Arc(at, style.Size*0.62, -math.Pi/2, sweep, gfx.Pen{Color: style.Color.Fade(0.7), Width: 2.5})
	c.Text(text, at, style.Aligned(gfx.Centre).In(style.Color.Fade(min(1, 4*left))))
}
