package vfcnet

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clone"
	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
	"github.com/vfc-arcade/arcade/vfcnet/internal/partition"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// maxCatchUpTicks is the most ticks that a shard runs in a burst to catch up with the others. Past it, it skips them.
const maxCatchUpTicks = TicksPerSecond

// shard is one node's share of a seamless world: a match that never ends, and what joins
// it to its neighbours. Like a match it does no I/O and reads no clock.
//
// The nodes keep in step by following whichever is ahead. So an object that leaves one
// after a tick is on the next node before that runs the following tick.
type shard struct {
	match *match
	// stage and roster are the match's. It has only ever one stage.
	stage      *stage
	roster     *matchRoster
	post       clusterapi.Node
	self       string
	partitions partition.Map
	parts      []partition.Part
	// mapped is the step at which the map last changed.
	mapped     int
	neighbours []*neighbour
	local      []bool // by kind: whether each node has its own
	reach      float64
	types      clone.Types
	load       clusterapi.Load
	stopped    bool
	// onStep, when set, runs each step.
	onStep func(step func())

	border
	gateway
	globalState
	tombstones
	recovery
	inspector *inspector // or nil
}

func newShard(g *Game, settings Settings, post clusterapi.Node, first bool) (*shard, error) {
	switch {
	case g.Seamless == nil:
		return nil, fmt.Errorf("%s has no seamless world", g.Name)
	case len(g.Writable) > 0:
		return nil, errors.New("a seamless world cannot have objects that clients write")
	}
	settings.Fair = false
	settings.Bots = 0
	laid, err := settings.schema(g)
	if err != nil {
		return nil, err
	}
	h := &shard{match: newMatch(clusterapi.WorldMatch, g, settings), post: post, self: post.Name(), types: clone.Types{}}
	h.match.partition = h
	h.roster = &h.match.roster
	h.match.stages = 1
	h.match.phase = PhaseActive
	h.stage = newStage(newWorld(laid, &share{high: laid.layout.Space.Size}), settings.Model, 1, 0)
	h.match.stage = h.stage
	h.stage.onCritical = h.proclaim
	h.stage.onRemoved = h.noteRemoval
	h.guests = map[int]*guest{}
	h.visits = map[visitKey]*visit{}
	h.moved = map[visitKey]forwarding{}
	h.homes = make([]home, len(h.roster.seats))
	h.heard = map[string]int{}
	h.buried = map[ID]int{}
	h.types.Add(reflect.TypeFor[shardState]())
	h.survey()
	h.stage.visit(func(o *primary) { o.entry.removed = o.entry.removed || (!first && !h.local[o.kind]) })
	if post.Audited() {
		h.inspector = newInspector(h)
	}
	return h, nil
}

// survey works out which kinds cross borders, and how far a player can see of them.
func (h *shard) survey() {
	s := h.stage
	h.local = make([]bool, len(s.kinds))
	for i, d := range s.kinds {
		if d.state != nil {
			h.types.Add(d.state)
		}
		set := s.layout.Phi.SetOf(d.name)
		h.local[i] = set < 0 || len(s.layout.Phi[set].Zones) == 0
		if h.local[i] {
			continue
		}
		enforced := s.model.Enforce(s.layout.Phi[set])
		h.reach = max(h.reach, (enforced.Reach()+enforced.Margin())*max(1, enforced.Cell.X, enforced.Cell.Y))
		if enforced.Beyond != nil {
			h.reach = s.Space().Size.Len()
		}
	}
}

// part returns a node's rectangle, or nil if it has none.
func (h *shard) part(node string) *partition.Part {
	if i := slices.IndexFunc(h.parts, func(p partition.Part) bool { return p.Node == node }); i >= 0 {
		return &h.parts[i]
	}
	return nil
}

// live reports whether the shard may change its world.
func (h *shard) live() bool { return h.part(h.self) != nil && h.post.Leased() }

func (h *shard) setMap(m partition.Map) {
	if m.Version <= h.partitions.Version {
		return
	}
	h.partitions, h.parts, h.mapped = m, m.Parts(h.stage.Space().Size), h.match.steps
	if own := h.part(h.self); own != nil {
		if h.stage.share.serial == 0 {
			h.stage.lastID = ID(1+own.Serial%(spaces-1)) << spaceShift
		}
		h.stage.share.low = own.Low
		h.stage.share.high = own.High
		h.stage.share.serial = own.Serial
	}
	h.neighbours = slices.DeleteFunc(h.neighbours, func(n *neighbour) bool {
		dead := h.part(n.name) == nil
		if dead {
			h.onNodeFailure(n)
		}
		return dead
	})
	for _, p := range h.parts {
		if p.Node != h.self && h.neighbour(p.Node) == nil {
			h.meet(p.Node)
		}
	}
	h.testify()
}

func (h *shard) step() {
	if h.onStep != nil {
		h.onStep(h.advance)
	} else {
		h.advance()
	}
}

func (h *shard) advance() {
	h.deliverLetters()
	h.driftGhosts()
	h.match.step()
	h.sendLetters()
	h.sendObituary()
	h.gossip()
	h.handOver()
	h.recover()
	h.forget()
	h.flush(true)
}

// chase brings the shard up to a tick that another node has run.
func (h *shard) chase(tick int) {
	if tick-h.match.tick > maxCatchUpTicks && h.live() {
		h.match.tick, h.stage.tick = tick-1, tick-1
	}
	for h.match.tick < tick && h.live() {
		h.step()
	}
}

func (h *shard) shareChat(message []byte) { h.tellAll(item{Chat: message}) }

func (h *shard) describeParts() (parts []wire.Part) {
	for _, part := range h.parts {
		parts = append(parts, wire.Part{Node: part.Node, Low: narrow(part.Low), High: narrow(part.High), Home: part.Node == h.self})
	}
	return parts
}
