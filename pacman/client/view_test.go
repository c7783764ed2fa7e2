package client

import (
	"math"
	"slices"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/enginetest"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// testPlayer is the real view on a simulated match.
type testPlayer struct {
	*view
	enginetest.Player
}

func newTestPlayer(t *testing.T, settings vfcnet.Settings, hertz int) testPlayer {
	settings.Seed = 6
	p := enginetest.Seat(t, Game(), settings, hertz)
	return testPlayer{p.View.(*view), p}
}

func (c testPlayer) truth() *vfcnet.Object[pacman.Pac] {
	world := c.Match.World()
	return pacman.Pacs.Get(world, world.Player(c.Seat).Avatar)
}

// opening returns a way that is open from where the player stands, and its key.
func (c testPlayer) opening() (pacman.Dir, ebiten.Key) {
	i := slices.IndexFunc(ways[:], func(d pacman.Dir) bool { return !c.maze.Wall(c.own.at.Add(d.Vec().Scale(pacman.Tile))) })
	return ways[i], []ebiten.Key{ebiten.KeyArrowRight, ebiten.KeyS, ebiten.KeyA, ebiten.KeyArrowUp}[i]
}

func TestOneFrameOfAnyDeviceSteers(t *testing.T) {
	thumb := geom.V(900, 300)
	for name, frames := range map[string]func(lean geom.Vec) []input.State{
		"stick": func(lean geom.Vec) []input.State { return []input.State{{Stick: lean}} },
		"swipe": func(lean geom.Vec) []input.State {
			return []input.State{{Fingers: []input.Finger{{At: thumb, Pressed: true}}}, {Fingers: []input.Finger{{At: thumb.Add(lean.Mul(25))}}}}
		},
		"key": func(lean geom.Vec) []input.State {
			return []input.State{enginetest.Pressing(keymap.Bindings[slices.Index(input.Headings[:], lean)].Keys...)}
		},
		"d-pad": func(lean geom.Vec) []input.State {
			return []input.State{{Pad: input.Buttons[ebiten.StandardGamepadButton]{Pressed: keymap.Bindings[slices.Index(input.Headings[:], lean)].Pad}}}
		},
	} {
		for _, screen := range []geom.Vec{{X: 1280, Y: 720}, {X: 360, Y: 640}} {
			c := newTestPlayer(t, vfcnet.Settings{}, 240)
			c.Screen = screen
			c.Step(input.State{})
			way, _ := c.opening()
			lean := c.camera.turn(way.Vec())
			was := c.camera.ToScreen(c.camera.turn(c.own.at))
			for _, state := range frames(lean) {
				c.Step(state)
			}
			c.Hold(input.State{}, 300*time.Millisecond)
			if moved := c.camera.ToScreen(c.camera.turn(c.own.at)).Sub(was); moved.Dot(lean) < 20 || c.truth().State.Facing != way {
				t.Errorf("a %s towards %v on %v moved it by %v; the server has %+v", name, lean, screen, moved, c.truth().State)
			}
		}
	}
}

func TestTheRoomIsClearOfTheInstruments(t *testing.T) {
	c := newTestPlayer(t, vfcnet.Settings{}, 60)
	for _, c.Screen = range []geom.Vec{{X: 1280, Y: 720}, {X: 640, Y: 360}, {X: 360, Y: 640}, {X: 844, Y: 390}, {X: 720, Y: 1280}} {
		c.Step(input.State{})
		w := c.camera.window
		minimap := c.Layout().Instrument
		if (w.X+w.W > minimap.X && w.Y < minimap.Y+minimap.H) || w.Y < c.Layout().Status.Y+12 || w.W*w.H < 0.45*c.Screen.X*c.Screen.Y {
			t.Errorf("on %v the room is at %+v and the map at %+v", c.Screen, w, minimap)
		}
	}
}

func TestTheSlideCrossesTheWorldsSeam(t *testing.T) {
	for _, field := range []geom.Rect{{W: 1320, H: 720}, {W: 720, H: 1320}} {
		for _, way := range []pacman.Dir{pacman.Left, pacman.Up} {
			var cam camera
			cam.fit(geom.V(field.W, field.H), field)
			cam.follow(0, 0)
			door := pacman.RoomID(0).Centre().Add(vfcnet.Vec{X: way.Vec().X * pacman.RoomWidth / 2, Y: way.Vec().Y * pacman.RoomHeight / 2})
			for range 30 {
				was := cam.ToScreen(cam.turn(door))
				cam.follow(pacman.RoomID(0).Beside(way), 1.0/60)
				if step := cam.ToScreen(cam.turn(door)).
					Sub(was); step.Len() > 100 || step.Dot(cam.turn(way.Vec())) > 0 ||
					!cam.shows(door, 1) {
					t.Fatalf("going %v in %v, the door moved by %v", way, field, step)
				}
			}
			if cam.Offset(cam.turn(pacman.RoomID(0).Beside(way).Centre())).Len() > 0 {
				t.Errorf("going %v in %v, it stopped at %v", way, field, cam.Centre)
			}
		}
	}
}

func TestOutlinesStayInsideTheWalls(t *testing.T) {
	maze := pacman.NewMaze(4)
	for room := range pacman.RoomID(pacman.Side * pacman.Side) {
		open := 0
		for _, outline := range outlines(maze, room) {
			if outline[0] != outline[len(outline)-1] {
				open++
			}
			var path gfx.Path
			for _, at := range outline {
				path = append(path, engine.Flat(at.in(room)))
			}
			for _, p := range rounded(path, tubeInset) {
				if !maze.Wall(vfcnet.Vec{X: p.X, Y: p.Y}) {
					t.Fatalf("room %d has a tube in a corridor at %v", room, p)
				}
			}
		}
		if doors := len(maze.Doors(room)); open != doors {
			t.Errorf("room %d has %d doors and %d stretches of outer wall", room, doors, open)
		}
	}
}

func TestARivalNextDoorLightsTheDoorAndBeeps(t *testing.T) {
	c := newTestPlayer(t, vfcnet.Settings{}, 60)
	rival := c.Match.Seat(0)
	here := c.camera.room
	c.Hold(input.State{}, 100*time.Millisecond)
	world := c.Match.World()
	for room, side := range map[pacman.RoomID]pacman.Dir{
		here: pacman.Nowhere, here.Beside(pacman.Left): pacman.Left, here.Beside(pacman.Down): pacman.Down,
		here.Beside(pacman.Up).Beside(pacman.Up): pacman.Nowhere,
	} {
		avatar := pacman.Pacs.Get(world, world.Player(rival.Seat()).Avatar)
		avatar.Teleport(pacman.FruitSpot(room))
		avatar.State.Safe = math.MaxInt16
		c.truth().State.Safe = math.MaxInt16
		c.Hold(input.State{}, 5*time.Second)
		lit := pacman.Nowhere
		for _, door := range c.alarm.doors {
			lit = door.Side
		}
		if beeping := c.alarm.age < beepGap; lit != side || beeping != (side != pacman.Nowhere) {
			t.Errorf("a rival in %s, seen from %s, lit side %v; beeping: %v", roomName(room), roomName(here), lit, beeping)
		}
	}
}
