package client

import (
	"math"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/engine/enginetest"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

func (c testPlayer) served(room pacman.RoomID) *pacman.Room {
	for r := range pacman.Rooms.All(c.Match.World()) {
		if pacman.RoomAt(r.Pos) == room {
			return &r.State
		}
	}
	return nil
}

// runOntoADot steers until the player is predicted to eat a dot that the server still has.
func (c testPlayer) runOntoADot(t *testing.T) (pacman.RoomID, int) {
	t.Helper()
	c.Hold(input.State{}, 400*time.Millisecond)
	_, key := c.opening()
	for range 60 {
		c.Step(enginetest.Pressing(key))
		if room, dot, ok := c.maze.DotAt(c.own.at); ok && c.served(room).Has(dot) {
			return room, dot
		}
	}
	t.Fatal("it met no dot")
	return 0, 0
}

func TestADotGoesAtOnceAndStaysGone(t *testing.T) {
	c := newTestPlayer(t, vfcnet.Settings{}, 60)
	room, dot := c.runOntoADot(t)
	for frame := range 90 {
		if c.food.dots.shows(room, dot) {
			t.Fatalf("frame %d shows it", frame)
		}
		c.Step(input.State{})
	}
	if c.served(room).Has(dot) {
		t.Error("the server never took it")
	}
}

func TestADotThatTheServerLeftComesBack(t *testing.T) {
	c := newTestPlayer(t, vfcnet.Settings{}, 60)
	room, dot := c.runOntoADot(t)
	c.truth().State.Returns = math.MaxInt16 // It was caught just before.
	c.Hold(input.State{}, 2*time.Second)
	if !c.served(room).Has(dot) || !c.food.dots.shows(room, dot) {
		t.Errorf("the server has it: %v; it is shown: %v", c.served(room).Has(dot), c.food.dots.shows(room, dot))
	}
}

func TestARemovedDotNeverComesBack(t *testing.T) {
	for _, model := range phi.Models() {
		t.Run(model.Name(), func(t *testing.T) {
			vfctest.Long(t)
			c := newTestPlayer(t, vfcnet.Settings{Model: model, Bots: 3}, 25)
			c.World.Client().Autoplay()
			hidden, remembered := map[dotID]bool{}, false
			for frame := range 50 * 25 {
				if me := c.truth(); frame == 25*25 { // far from all that it has seen played
					me.Teleport(c.World.Space().Fold(pacman.FruitSpot(pacman.RoomAt(me.Pos)).Add(vfcnet.Vec{X: 4 * pacman.RoomWidth})))
				}
				c.Step(input.State{})
				for r := range pacman.Rooms.All(c.Match.World()) {
					room := pacman.RoomAt(r.Pos)
					c.checkRoom(t, room, &r.State, hidden)
					s := &c.food.dots.rooms[room]
					remembered = remembered || s.known && !s.inView && s.left < 1
				}
			}
			if len(hidden) < 500 || remembered != (model == phi.Aura) {
				t.Errorf("%d dots went; a played room left view: %v", len(hidden), remembered)
			}
		})
	}
}

// checkRoom compares what is shown with the truth, and with what was hidden in the last frame.
func (c testPlayer) checkRoom(t *testing.T, room pacman.RoomID, truth *pacman.Room, hidden map[dotID]bool) {
	t.Helper()
	if *truth == (pacman.Room{}) {
		return
	}
	for dot := range c.maze.Dots(room) {
		switch id := (dotID{room, dot}); {
		case !c.food.dots.shows(room, dot):
			hidden[id] = true
		case hidden[id] && !truth.Has(dot):
			t.Fatalf("at tick %d dot %d of %s came back", c.Match.World().Tick(), dot, roomName(room))
		default:
			delete(hidden, id)
		}
	}
}
