package engine

import (
	"math"
	"slices"
	"strconv"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/engine/ui"
)

const (
	hintTime  = 10.0  // seconds for which the controls are shown
	goTime    = 0.7   // seconds for which "GO" follows the countdown
	thumbRoom = 150.0 // logical units that the touch controls take at each side
	thumbTop  = 205.0 // and from the bottom
)

var (
	countSound = sound.NewEffect(sound.Tone{Wave: sound.Square, From: 440, Length: 0.18, Gain: 0.22})
	endSound   = sound.Jingle(sound.Square, 0.18, 0.12, 523, 659, 784, 1047, 784, 1047)
	goSound    = sound.NewEffect(sound.Tone{Wave: sound.Square, From: 880, Length: 0.5, Gain: 0.25})
)

// hud is the state of what the match draws over a game in play.
type hud struct {
	device input.Device
	hinted float64 // seconds since the device came into use
	count  int     // the countdown's number
	goLeft float64 // seconds
	score  float64 // runs up to the real one
}

func (h *hud) update(stage *Stage, dt float64) {
	h.hinted += dt
	h.goLeft -= dt
	if stage.Input.Device != h.device {
		h.device = stage.Input.Device
		h.hinted = 0
	}
	if count := int(math.Ceil(stage.World.Countdown().Seconds())); count != h.count {
		h.count = count
		if count > 0 {
			stage.Sound.Play(countSound)
		} else {
			stage.Sound.Play(goSound)
			h.goLeft = goTime
		}
	}
	client := stage.World.Client()
	score := float64(client.Member(client.Seat()).Score)
	h.score = min(score, h.score+(score-h.score+5)*min(1, 10*dt))
}

func (m *Match) prompts(strength float64) ui.Prompts {
	device := m.stage.Input.Device
	prompts := m.stage.boundKeymap(m.game).Prompts(device)
	if m.client.Spectating() {
		prompts = spectatorKeys.Prompts(device)
		if device == input.Touch {
			prompts = []input.Prompt{{Controls: []string{"Drag"}, Name: "Roam"}}
		}
	}
	if device == input.Keyboard && m.screen == playing && !m.alone() && !m.stage.bound(ebiten.KeyEnter) {
		prompts = append(prompts, input.Prompt{Controls: []string{"Enter"}, Name: "Chat"})
	}
	return ui.Prompts{Device: device, Strength: strength, Prompts: append(prompts, matchKeys.Prompts(device)...)}
}

// bound reports whether the player has given a key to the game.
func (s *Stage) bound(key ebiten.Key) bool {
	return slices.ContainsFunc(s.boundKeymap(s.game).Bindings, func(b input.Binding) bool { return slices.Contains(b.Keys, key) })
}

// thumbs reports whether the game's touch controls are on screen.
func (m *Match) thumbs() bool { return m.stage.Input.Device == input.Touch && !m.client.Spectating() }

func (m *Match) drawHUD(c *gfx.Canvas) {
	layout := m.stage.Layout()
	m.drawCorner(c)
	if !m.cramped() {
		m.drawScores(c, layout.scores, layout.style)
		m.stage.Feed.draw(c, layout.feed, layout.style)
	}
	if m.thumbs() {
		drawTouchPad(c, m.stage.Controls.TouchPad(), m.game.Keymap.TouchStick())
	}
	area := layout.footer
	area.H = m.drawFooter(c, area) - area.Y
	if !m.stage.Bare {
		m.view.DrawHUD(c, area)
	}
	m.drawCountdown(c)
}

// drawCorner draws the buttons for the menu and the lab, and the player's score.
func (m *Match) drawCorner(c *gfx.Canvas) {
	button := menuButton(m.stage.Screen)
	middle := button.Centre()
	for _, dy := range [...]float64{-6, 0, 6} {
		c.Rect(geom.Centred(middle.Add(geom.V(0, dy)), 18, 2), gfx.Dim)
	}
	c.Note("button", "Menu", middle, false)
	own := gfx.Heading.In(m.stage.Color(m.stage.Seat)).Aligned(gfx.Right)
	if !m.lab.IsOpen() {
		drawLabButton(c, m.stage.Screen)
		button.X = labButton(m.stage.Screen).X + 6
	}
	if ui.Compact(m.stage.Screen) {
		own.Size = gfx.Body.Size
	}
	c.Text(strconv.Itoa(int(m.hud.score)), geom.V(button.X-2, middle.Y), own)
}

func (m *Match) drawScores(c *gfx.Canvas, board geom.Rect, style gfx.Style) {
	table := scoreboard(m.client, style, away)
	board.H = table.Height(c, geom.V(board.W, board.H))
	c.Gradient(board, gfx.Ground.Fade(0.25), gfx.Ground.Fade(0.6))
	table.Draw(c, board)
}

// drawFooter stacks a spectator's buttons, the controls hint and the chat up from the
// bottom, clear of thumbs, and returns their top.
func (m *Match) drawFooter(c *gfx.Canvas, area geom.Rect) float64 {
	bottom := area.Y + area.H
	if m.thumbs() && m.game.Keymap.TouchStick() {
		if area.W > area.H {
			area.X += thumbRoom
			area.W = area.W - 2*thumbRoom
		} else {
			bottom -= thumbTop
		}
	}
	stack := func(widget ui.Widget, share float64) {
		height := widget.Height(c, geom.V(area.W, area.H))
		widget.Draw(c, geom.Rect{X: area.X, Y: bottom - height, W: area.W, H: height})
		bottom -= (height + 6) * share
	}
	if m.client.Spectating() {
		stack(&m.seat, 1)
	}
	if strength := min(1, hintTime+1-m.hud.hinted); strength > 0 && !m.cramped() {
		prompts := m.prompts(strength)
		prompts.Backed = true
		if m.client.Spectating() && ui.Compact(m.stage.Screen) {
			prompts.Prompts = prompts.Prompts[:min(3, len(prompts.Prompts))] // One row is all that the buttons leave.
		}
		stack(prompts, min(1, 3*strength))
	}
	log := m.recentChat(3)
	log.backed = true
	area.W = min(area.W, 420)
	stack(log, 0)
	return bottom
}

func (m *Match) drawCountdown(c *gfx.Canvas) {
	text := "GO"
	style := gfx.Giant.In(gfx.Green)
	left := m.hud.goLeft / goTime
	if m.hud.count > 0 {
		text = strconv.Itoa(m.hud.count)
		style = gfx.Giant
		left = m.stage.World.Countdown().Seconds() - float64(m.hud.count-1)
	}
	if left <= 0 {
		return
	}
	if ui.Compact(m.stage.Screen) {
		style.Size /= 2
	}
	field := m.stage.Layout().Field
	at := geom.V(field.Centre().X, field.Y+field.H*0.29)
	c.Arc(at, style.Size*0.62, -math.Pi/2, 2*math.Pi*left*float64(min(1, m.hud.count)), gfx.Pen{Color: style.Color.Fade(0.7), Width: 2.5})
	c.Text(text, at, style.Aligned(gfx.Centre).In(style.Color.Fade(min(1, 4*left))))
}
