package client

import (
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// view is one stage of Pac-Man on screen.
type view struct {
	*engine.Stage
	maze      *pacman.Maze
	board     pacman.Board
	lens      lens
	eye       vfcnet.Vec   // a place in the room that is shown
	floors    [2]gfx.Layer // chequered, so that a room never shares one with the next
	driver    driver
	larder    larder
	pacs      []*pac
	own       *pac // nil until it is in view
	alarm     alarm
	banner    engine.Banner
	fate      string // what last caught the player
	chomps    int
	mapPinned bool // the large map was asked for by a tap
}

func newView(stage *engine.Stage) engine.View {
	maze := pacman.NewMaze(stage.World.Setup().Seed)
	return &view{Stage: stage, maze: maze, larder: larder{maze: maze, bitten: map[dotID]int{}}}
}

// Update implements engine.View.
func (v *view) Update(dt float64) {
	v.lens.fit(v.Screen, v.Layout().Field)
	v.Animate(&v.lens.Camera, dt)
	v.banner.Left -= dt
	if v.own != nil && v.Live() {
		v.driver.steer(v.World, v.Controls, &v.lens)
	}
	if at, tapped := ui.Tap(&v.Input); tapped && !v.Covered {
		v.mapPinned = !v.mapPinned && v.Layout().Instrument.Contains(at)
	}
	v.larder.restock(v.World)
	v.followPacs(dt)
	if v.own == nil {
		return
	}
	v.moveEye()
	v.lens.follow(pacman.RoomAt(v.eye), dt)
	v.followBoard()
	v.hearEvents()
	v.listenForRivals(dt)
}

// moveEye keeps to the player, unless a spectator roams.
func (v *view) moveEye() {
	if !v.Roaming {
		v.eye = v.own.at
		return
	}
	const gain = 2 // so that one drag across half the window reaches the next room
	pan := v.Pan.Mul(gain / v.lens.Zoom)
	if v.lens.turned {
		pan = pan.Perp().Mul(-1)
	}
	v.eye = v.World.Space().Fold(vfcnet.Vec{X: v.eye.X + pan.X, Y: v.eye.Y + pan.Y})
	v.World.Roam(pacman.RoomAt(v.eye).Centre())
}

// Draw implements engine.View.
func (v *view) Draw(c *gfx.Canvas) {
	c.Rect(geom.Rect{W: v.Screen.X + 1, H: v.Screen.Y + 1}, gfx.Ground)
	if v.own == nil {
		return
	}
	c.Clip(v.lens.window, func() {
		c.Through(&v.lens.Camera, func() {
			for _, room := range v.lens.rooms() {
				v.drawFloor(c, room)
				v.drawFood(c, room)
			}
			v.drawDoors(c)
			v.Particles.Draw(c, &v.lens.Camera)
			v.drawGhosts(c)
			v.drawPacs(c)
		})
	})
	ui.Frame(c, v.lens.window, 0, gfx.Color{}, v.hueOf(v.lens.room).Fade(0.3))
	v.drawNames(c)
	v.Feedback.Draw(c, &v.lens.Camera)
}

func (v *view) playAt(effect *sound.Effect, offset geom.Vec) {
	const earshot = 2.2 * pacman.RoomWidth
	v.Sound.PlayAt(effect, offset.Mul(1/earshot))
}

// wayTo returns the shortest way from the player to a place, as the screen is turned.
func (v *view) wayTo(place vfcnet.Vec) geom.Vec {
	return v.lens.turn(v.World.Space().Delta(v.own.at, place))
}

// roomName is a room's coordinates as on a chessboard, such as "C5".
func roomName(room pacman.RoomID) string {
	column, row := room.Coordinates()
	return string([]byte{'A' + byte(column), '1' + byte(row)})
}
