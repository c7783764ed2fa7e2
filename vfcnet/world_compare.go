package vfcnet

import (
	"fmt"
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/fields"
)

// worldState is a copy of what players can see of a world after a tick.
type worldState struct {
	tick    int
	objects []objectState
	scores  []int
}

type objectState struct {
	id       ID
	kind     int
	pos, vel Vec
	row      []int64
}

func (o *primary) copyState() objectState {
	return objectState{id: o.id, kind: o.kind, pos: o.body.Pos, vel: o.body.Vel, row: slices.Clone(o.row)}
}

func (w *World) copyState() *worldState {
	state := &worldState{tick: w.tick}
	w.visit(func(o *primary) { state.objects = append(state.objects, o.copyState()) })
	for _, p := range w.players {
		state.scores = append(state.scores, p.Score)
	}
	return state
}

// firstDifference names the first thing in the world that is not as in a copy, or returns "".
func (w *World) firstDifference(want *worldState) string {
	got := w.copyState()
	for i := range max(len(got.objects), len(want.objects)) {
		if i >= len(got.objects) {
			return w.listOf(want.objects[i].kind)
		}
		if i >= len(want.objects) {
			return w.listOf(got.objects[i].kind)
		}
		if what := w.differenceBetween(&got.objects[i], &want.objects[i]); what != "" {
			return what
		}
	}
	if !slices.Equal(got.scores, want.scores) {
		return "Player.Score"
	}
	return ""
}

func (s *schema) listOf(kind int) string { return s.kinds[kind].name + ": the list of objects" }

func (s *schema) differenceBetween(a, b *objectState) string {
	kind := s.kinds[a.kind]
	switch {
	case a.id != b.id || a.kind != b.kind:
		return s.listOf(min(a.kind, b.kind))
	case !slices.Equal(a.row, b.row):
		return fmt.Sprintf("%s: field %s", kind.name, fields.FirstDifference(kind.fields, a.row, b.row))
	case !sameVec(a.pos, b.pos):
		return kind.name + ": Pos"
	case !sameVec(a.vel, b.vel):
		return kind.name + ": Vel"
	}
	return ""
}

// sameVec is ==, except that NaN equals NaN.
func sameVec(a, b Vec) bool {
	same := func(x, y float64) bool { return x == y || (math.IsNaN(x) && math.IsNaN(y)) }
	return same(a.X, b.X) && same(a.Y, b.Y) && same(a.Z, b.Z)
}
