package vfcnet

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clone"
	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
	"github.com/vfc-arcade/arcade/vfcnet/internal/gateway"
	"github.com/vfc-arcade/arcade/vfcnet/internal/partition"
	"github.com/vfc-arcade/arcade/vfcnet/internal/recovery"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// maxCatchUpTicks is the most ticks that a shard runs in a burst to catch up with the others. If it is further behind, it skips ahead.
const maxCatchUpTicks = TicksPerSecond

// shard is one node's share of a seamless world: a match that never ends, and what joins
// it to the other nodes. Like a match, it does no I/O and reads no clock.
//
// The nodes keep in step by following whichever is ahead. So an object that leaves one
// node after a tick is on the next node before that node runs the following tick.
type shard struct {
	match *match
	// stage and roster are the match's. It never has another stage.
	stage  *stage
	roster *matchRoster

	mesh      mesh
	ghosts    ghostSet
	border    border
	global    globalState
	messages  messageRouter
	gateway   *gateway.Gateway
	ledger    recovery.Ledger[migratingEntity]
	inspector *inspector // or nil

	types   clone.Types // those that other nodes may send
	load    clusterapi.Load
	stopped bool
	// onStep, when set, runs each step.
	onStep func(step func())
}

// newShard returns a shard with no part of the world yet. Only the first keeps the objects that the rules begin with.
func newShard(g *Game, settings Settings, node clusterapi.Node, first bool) (*shard, error) {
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
	s := newStage(newWorld(laid, &share{high: laid.layout.Space.Size}, ""), settings.Model, 1, 0)
	m := newMatch(clusterapi.WorldMatch, g, settings)
	m.stage = s
	m.stages = 1
	m.phase = PhaseActive

	h := &shard{match: m, stage: s, roster: &m.roster, types: shardTypes(laid)}
	h.mesh = mesh{node: node, self: node.Name()}
	h.ghosts = ghostSet{stage: s}
	h.border = newBorder(s, &h.mesh, &h.load)
	h.global = newGlobalState(s, h.roster, &h.mesh)
	h.gateway = gateway.New(h.mesh.self, h.mesh.sendRelay, h.routeJoin)
	m.partition = h
	s.onCritical = func(e emission) { h.global.broadcastEvent(e, m.steps) }
	s.onRemoved = func(o *primary) {
		if o.entry.ghost == nil {
			h.ghosts.noteDestroyed(o)
			h.inspector.noteDeath(o)
		}
	}
	if !first {
		s.visit(func(o *primary) { o.entry.removed = o.entry.removed || !h.border.local[o.kind] })
	}
	if node.Audited() {
		h.inspector = newInspector(m, &h.border, node)
		h.border.afterServe = h.inspector.checkBorder
	}
	return h, nil
}

// shardTypes returns the types that a handover or a checkpoint may hold.
func shardTypes(s *schema) clone.Types {
	types := clone.Types{}
	types.Add(reflect.TypeFor[shardState]())
	for _, d := range s.kinds {
		if d.state != nil {
			types.Add(d.state)
		}
	}
	return types
}

// setMap takes a new partition map, and ignores an old one.
func (h *shard) setMap(m partition.Map) {
	mesh := &h.mesh
	if m.Version <= mesh.partitions.Version {
		return
	}
	mesh.partitions = m
	mesh.parts = m.Parts(h.stage.Space().Size)
	mesh.mappedAt = h.match.steps
	if own := mesh.part(mesh.self); own != nil {
		if h.stage.share.serial == 0 { // Each node gives out ids from a space of its own.
			h.stage.lastID = ID(1+own.Serial%(spaces-1)) << spaceShift
		}
		h.stage.share.low = own.Low
		h.stage.share.high = own.High
		h.stage.share.serial = own.Serial
	}
	mesh.neighbours = slices.DeleteFunc(mesh.neighbours, func(n *neighbour) bool {
		dead := mesh.part(n.name) == nil
		if dead {
			h.onNodeFailure(n)
		}
		return dead
	})
	for _, p := range mesh.parts {
		if p.Node != mesh.self && mesh.neighbour(p.Node) == nil {
			n := &neighbour{name: p.Node, feed: newFeed(&h.ghosts, p.Node)}
			mesh.neighbours = append(mesh.neighbours, n)
			n.send(item{Members: h.global.ownMembers(0)})
		}
	}
	h.reportToCoordinator()
}

func (h *shard) step() {
	if h.onStep != nil {
		h.onStep(h.advance)
	} else {
		h.advance()
	}
}

// advance runs one tick of the match, and then tells the other nodes what came of it.
func (h *shard) advance() {
	h.messages.deliver(h.stage.World)
	h.ghosts.extrapolate(h.border.informed())
	h.match.step()
	h.messages.send(h.stage.World, &h.mesh)
	h.global.sendAwards()
	if notice := h.ghosts.takeDeleteNotice(); notice != nil {
		h.mesh.sendAll(item{Deleted: notice})
	}
	h.global.shareRoster(h.match.steps)
	h.handOver()
	h.recoverDeadNodes()
	h.housekeep()
	h.flush(true)
}

// housekeep retries what had to wait, and drops what can no longer be asked for.
func (h *shard) housekeep() {
	step := h.match.steps
	var heartbeat []byte
	if step%TicksPerSecond == 0 {
		heartbeat = beat
		h.forgetReceipts()
		h.ghosts.tombstones.ForgetBefore(h.stage.tick - tombstoneTicks)
	}
	h.gateway.Step(step, postponedPerSeat*len(h.roster.seats), heartbeat)
	h.global.forgetEvents(step)
}

// flush sends the other nodes what is waiting for them.
func (h *shard) flush(stepped bool) { h.mesh.flush(h.match.steps, h.stage.tick, stepped) }

// catchUp brings the shard up to a tick that another node has run.
func (h *shard) catchUp(tick int) {
	if tick-h.stage.tick > maxCatchUpTicks && h.mesh.live() {
		h.skipTo(tick - 1)
	}
	for h.stage.tick < tick && h.mesh.live() {
		h.step()
	}
}

func (h *shard) skipTo(tick int) {
	h.match.tick = tick
	h.stage.tick = tick
}

// receive takes a packet from another node. It ignores a node that is not on the map: if that node is new, it will send again.
func (h *shard) receive(data []byte) error {
	p, err := wire.Unpack[packet](data)
	if err != nil {
		return err
	}
	n := h.mesh.neighbour(p.From)
	if n == nil {
		return nil
	}
	h.catchUp(p.Tick)
	if !h.mesh.live() {
		return nil
	}
	return n.receive(p, h.match.steps, h.handleItem)
}

func (h *shard) handleItem(from *neighbour, i *item) error {
	switch {
	case i.Subscription != nil:
		from.subscriber.subscription = *i.Subscription
	case i.Round != nil:
		return from.feed.apply(i.Round)
	case i.Handover != nil:
		return h.receiveHandover(from, i.Handover)
	case i.Deleted != nil:
		h.ghosts.destroy(i.Deleted.Tick, i.Deleted.IDs...)
	case i.Message != nil:
		h.messages.add(*i.Message)
	case i.Award != nil:
		h.global.award(*i.Award)
	case i.Event != nil:
		h.global.deliverEvent(from.name, i.Event, h.match.steps)
	case i.Members != nil:
		h.global.receiveMembers(from.name, i.Members)
	case i.Chat != nil:
		h.roster.broadcast(i.Chat)
	case i.Relay != nil:
		h.gateway.Receive(i.Relay)
	case i.Report != nil:
		report, err := clone.Load[recovery.Report[migratingEntity]](i.Report, h.types)
		h.ledger.AddReport(from.name, report)
		return err
	}
	return nil
}

// stop hangs up on everyone without a disconnect reason, so that they resume. It ends the shard's runner.
func (h *shard) stop() {
	h.roster.hangUp()
	h.flush(false)
	h.gateway.Close()
	h.stopped = true
	h.mesh.parts = nil
}

// The methods below make a shard its match's worldPartition.

// delaysRound holds back a player's first round on this node, until the ghosts are as new as what they have seen
// already. It waits one round at least, in which the node subscribes for them, and maxStallTicks at most.
func (h *shard) delaysRound(p *peer) bool {
	state := &p.handover
	if state.awaitedFlush == 0 {
		return false
	}
	if state.subscribed {
		upToDate := h.border.flushed(state.awaitedFlush) && h.border.informed() >= state.arrived
		if (upToDate && !h.ghosts.staleNear(p, &h.mesh)) || h.stage.tick >= state.arrived+maxStallTicks {
			state.awaitedFlush = 0
		}
	}
	state.subscribed = true
	return state.awaitedFlush != 0
}

func (h *shard) afterRound() { h.border.exchange(h.roster.peers) }

func (h *shard) shareChat(message []byte) { h.mesh.sendAll(item{Chat: message}) }

func (h *shard) describeParts() (parts []wire.Part) {
	for _, part := range h.mesh.parts {
		parts = append(parts, wire.Part{Node: part.Node, Low: narrow(part.Low), High: narrow(part.High), Home: part.Node == h.mesh.self})
	}
	return parts
}
