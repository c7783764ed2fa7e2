package client

import (
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const showMap = input.FirstFree

// stickTilt is how far the stick must lean along an axis to ask for that way.
const stickTilt = 0.55

var ways = [...]pacman.Dir{pacman.Right, pacman.Down, pacman.Left, pacman.Up}

var keymap = func() input.Keymap {
	k := input.Directions("Steer", input.Binding{
		Action: showMap, Title: "Map", Name: "Map",
		Keys: []ebiten.Key{ebiten.KeyM}, Pad: []ebiten.StandardGamepadButton{ebiten.StandardGamepadButtonRightTop},
	})
	k.Swipes = true
	return k
}()

// steering holds the last direction that the player asked for, even after the key is released.
type steering struct{ want pacman.Dir }

func (d *steering) steer(world *vfcnet.View, actions *input.Handler, cam *camera) {
	want := d.want
	for action, heading := range input.Headings {
		if actions.Pressed(input.Action(action)) || d.want == pacman.Nowhere && actions.Held(input.Action(action)) {
			want = wayOf(heading, cam, want)
		}
	}
	d.hold(world, wayOf(actions.Stick(), cam, want))
}

func (d *steering) hold(world *vfcnet.View, want pacman.Dir) {
	if want != d.want {
		d.want = want
		pacman.Input.Hold(world, pacman.Controls{Want: want})
	}
}

// wayOf returns the world's direction for a direction on screen. If the stick leans too little, it returns the
// fallback.
func wayOf(lean geom.Vec, cam *camera, fallback pacman.Dir) pacman.Dir {
	best, bestAlong := fallback, stickTilt
	for _, way := range ways {
		if along := cam.turn(way.Vec()).Dot(lean); along > bestAlong {
			best, bestAlong = way, along
		}
	}
	return best
}
