package client

import (
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// view is one stage of Pac-Man on screen. It connects the parts, and updates and draws them in order.
type view struct {
	*scene
	focus    vfcnet.Vec // a place in the room that is shown
	steering *steering
	backdrop *backdrop
	food     *food
	pacs     *pacSet
	alarm    *alarm
	notices  *notices
	hud      *hud
}

func newView(stage *engine.Stage) engine.View {
	s := &scene{Stage: stage, maze: pacman.NewMaze(stage.World.Setup().Seed)}
	v := &view{scene: s, steering: &steering{}, backdrop: &backdrop{scene: s}, notices: &notices{scene: s}}
	v.food = &food{scene: s, dots: dotCache{maze: s.maze, predicted: map[dotID]int{}}}
	v.pacs = &pacSet{scene: s, food: v.food, steering: v.steering}
	v.alarm = &alarm{scene: s, pacs: v.pacs}
	v.hud = &hud{scene: s, pacs: v.pacs, food: v.food, notices: v.notices}
	return v
}

// Update implements engine.View.
func (v *view) Update(dt float64) {
	v.camera.fit(v.Screen, v.Layout().Field)
	v.Animate(&v.camera.Camera, dt)
	v.notices.banner.Left -= dt
	if v.own != nil && v.Live() {
		v.steering.steer(v.World, v.Controls, &v.camera)
	}
	v.hud.toggleMap()
	v.food.dots.update(v.World)
	v.pacs.update(dt)
	if v.own == nil {
		return
	}
	v.moveFocus()
	v.camera.follow(pacman.RoomAt(v.focus), dt)
	v.notices.followBoard()
	v.notices.readEvents()
	v.alarm.update(dt)
}

// moveFocus keeps the camera with the player, unless a spectator roams.
func (v *view) moveFocus() {
	if !v.Roaming {
		v.focus = v.own.at
		return
	}
	const gain = 2 // so that one drag across half the window reaches the next room
	pan := v.Pan.Mul(gain / v.camera.Zoom)
	if v.camera.turned {
		pan = pan.Perp().Mul(-1)
	}
	v.focus = v.World.Space().Fold(vfcnet.Vec{X: v.focus.X + pan.X, Y: v.focus.Y + pan.Y})
	v.World.Roam(pacman.RoomAt(v.focus).Centre())
}

// Draw implements engine.View.
func (v *view) Draw(c *gfx.Canvas) {
	c.Rect(geom.Rect{W: v.Screen.X + 1, H: v.Screen.Y + 1}, gfx.Ground)
	if v.own == nil {
		return
	}
	c.Clip(v.camera.window, func() {
		c.Through(&v.camera.Camera, func() {
			for _, room := range v.camera.rooms() {
				v.backdrop.draw(c, room)
				v.food.draw(c, room)
			}
			v.alarm.draw(c)
			v.Particles.Draw(c, &v.camera.Camera)
			drawGhosts(v.scene, c)
			v.pacs.draw(c)
		})
	})
	ui.Frame(c, v.camera.window, 0, gfx.Color{}, v.hueOf(v.camera.room).Fade(0.3))
	v.pacs.drawNames(c)
	v.Feedback.Draw(c, &v.camera.Camera)
}

// DrawHUD implements engine.View.
func (v *view) DrawHUD(c *gfx.Canvas, area geom.Rect) { v.hud.draw(c, area) }
