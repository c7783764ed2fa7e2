package vfctest_test

import (
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

type clock struct{ Tick int }

var clocks = vfcnet.NewKind[clock]("clock")

// ticking is a world whose one object changes in every tick.
type ticking struct{ *vfcnet.World }

func (ticking) Join(*vfcnet.Player)  {}
func (ticking) Leave(*vfcnet.Player) {}

func (w ticking) Step() {
	for o := range clocks.All(w.World) {
		o.State.Tick = w.Tick()
	}
}

var tickingGame = &vfcnet.Game{
	Name: "ticking", Seats: 4, Kinds: []vfcnet.Declaration{clocks},
	Layout: func(vfcnet.Setup) vfcnet.Layout {
		return vfcnet.Layout{
			Space: deadreckon.Space{Size: vfcnet.Vec{X: 10, Y: 10}}, Precision: 1,
			Phi: phi.Phi{{Kinds: vfcnet.Names(clocks), Beyond: new(phi.Exact(0))}},
		}
	},
	NewRules: func(w *vfcnet.World) vfcnet.Rules {
		clocks.Spawn(w, vfcnet.Body{}, clock{})
		return ticking{w}
	},
}

func TestAClientThatLeftDoesNotLowerTheMeanTraffic(t *testing.T) {
	m := vfctest.New(t, tickingGame, vfcnet.Settings{})
	stayer := m.Seat(0)
	leaver := m.Seat(0)
	m.Advance(time.Second)
	leaver.Close()
	m.Advance(time.Second)
	before := stayer.Stats().BytesDown
	mean := m.Traffic(time.Second, func() {})
	if want := float64(stayer.Stats().BytesDown - before); mean != want || want == 0 {
		t.Errorf("the mean is %v, and the only client received %v", mean, want)
	}
}
