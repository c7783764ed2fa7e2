package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// effects is what a world has done that must leave it exactly once: the replies to requests, and the results.
//
// The confirmed world's effects are taken after each tick. The live world keeps its own until
// they are confirmed, so that a checkpoint, or a match that ends at once, loses none of them.
type effects struct {
	requests []takenRequest
	results  []emittedResult
	// resultCounts is how many results of each name the world has ever emitted.
	resultCounts map[string]int
}

// takenRequest is a request that a world has been given for a tick, with the rules' reply.
type takenRequest struct {
	tick  int
	seat  Seat
	kind  string
	row   []int64
	reply wire.Reply
}

type emittedResult struct {
	kind *resultKind `save:"-"`
	name string
	// number counts the world's results of that name, from 1.
	number int
	tick   int
	data   []byte
}

// takeRequest keeps a request for the coming tick, and reports whether it was valid.
func (w *World) takeRequest(c command) bool {
	if !w.game.allowsRequest(c.request, c.input) {
		return false
	}
	w.effects.requests = append(w.effects.requests, takenRequest{tick: w.tick + 1, seat: c.seat, kind: c.request, row: c.input})
	return true
}

func (e *effects) addResult(r emittedResult) {
	if e.resultCounts == nil {
		e.resultCounts = map[string]int{}
	}
	e.resultCounts[r.name]++
	r.number = e.resultCounts[r.name]
	e.results = append(e.results, r)
}

// moveTo appends the effects to others, and forgets them.
func (e *effects) moveTo(others *effects) {
	others.requests = append(others.requests, e.requests...)
	others.results = append(others.results, e.results...)
	e.forget()
}

func (e *effects) forget() {
	e.requests = nil
	e.results = nil
}

// forgetConfirmed forgets the live world's copy of what the confirmed world has done.
func (e *effects) forgetConfirmed(confirmed *World) {
	e.requests = slices.DeleteFunc(e.requests, func(r takenRequest) bool { return r.tick <= confirmed.tick })
	e.results = slices.DeleteFunc(e.results, func(r emittedResult) bool { return r.number <= confirmed.effects.resultCounts[r.name] })
}
