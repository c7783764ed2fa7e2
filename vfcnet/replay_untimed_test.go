package vfcnet

import (
	"bufio"
	"bytes"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// echoRules keep the player's input as the state of an object.
type echoRules[T any] struct {
	*World
	kind  *Kind[T]
	input *Input[T]
}

func (r echoRules[T]) Join(p *Player) { p.Avatar = r.kind.Spawn(r.World, Body{}, *new(T)).ID }
func (echoRules[T]) Leave(*Player)    {}

func (r echoRules[T]) Step() {
	for _, p := range r.Players() {
		r.kind.Get(r.World, p.Avatar).State = r.input.Held(p)
	}
}

func echoGame[T any](kind *Kind[T], input *Input[T]) *Game {
	return &Game{
		Name: "echo", Seats: 1, Kinds: []Declaration{kind}, Input: input,
		NewRules: func(w *World) Rules { return echoRules[T]{w, kind, input} },
		Layout: func(Setup) Layout {
			return Layout{Space: flat, Precision: 1, Phi: phi.Phi{{Kinds: Names(kind), Zones: ring(10, phi.Exact(0))}}}
		},
	}
}

func TestARecordingFromBeforeTimesWereSentStillReplays(t *testing.T) {
	// The first release laid timed out as it did untimed.
	type untimed struct{ First, Last int }
	type timed struct {
		First int
		At    time.Time
		Last  int
	}
	input := NewInput[untimed]()
	sim := must(NewSimulation(echoGame(NewKind[untimed]("echo"), input), Settings{}))(t)
	var recorded, old bytes.Buffer
	finish := sim.Record(&recorded)
	c := must(sim.Join(Join{Start: true}, 0))(t)
	sim.Advance(time.Second)
	input.Hold(c.View(), untimed{First: 3, Last: 7})
	sim.Advance(time.Second)
	fails(t, finish(), nil)

	in := bufio.NewReader(&recorded)
	out := newRecorder(&old)
	for message, err := readRecorded(in); err == nil; message, err = readRecorded(in) {
		switch m := message.(type) {
		case *wire.Recording:
			m.Format = recordingFormat
			out.write(m)
		case *wire.Frame:
			out.write(m)
		}
	}
	fails(t, out.finish(), nil)

	kind := NewKind[timed]("echo")
	replayed := must(Replay(&old, echoGame(kind, NewInput[timed]())))(t)
	state := kind.Get(replayed.World, 1).State
	expect(t, "fields", [2]int{state.First, state.Last}, [2]int{3, 7})
}
