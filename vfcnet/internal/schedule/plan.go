package schedule

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
)

type action uint8

// The actions on held replicas come before enter, as they do on the wire.
const (
	update action = iota
	leave
	destroy
	enter
	happen
)

// step is one thing to tell the client.
type step struct {
	bits   *bits.Writer // nil for a removal
	index  int32        // in the viewer's pairs
	slot   Slot
	action action
	zone   uint8
	shared bool // sent already, in a unit's motion
}

func (v *Viewer) planHeld() {
	p := v.pool
	for i := range v.pairs {
		pr := &v.pairs[i]
		o, m := &p.primaries[pr.slot], &p.marks[pr.slot]
		s := step{index: int32(i), slot: pr.slot}
		switch {
		case o.life != pr.held.life:
			s.action = destroy
		case m.stamp != p.stamp || (v.Sees != nil && !v.Sees(pr.slot)):
			s.action = leave
		default:
			m.held = true
			if s.zone, s.bits = v.due(pr, o, m.zone); s.bits == nil {
				continue
			}
		}
		p.plan = append(p.plan, s)
	}
}

// due applies the rule of Vector-Field Consistency to one replica. It returns
// the change to send, if one is due, and the zone whose turn it shares.
func (v *Viewer) due(pr *pair, o *primary, zone uint8) (uint8, *bits.Writer) {
	p := v.pool
	if o.id == v.Avatar {
		return 0, v.avatarChange(pr.held, o)
	}
	halts := pr.gliding && o.resting
	if pr.held == o.current && !halts {
		return 0, nil
	}
	p.judge(pr.held, o)
	set := p.kinds[o.kind].Set
	zone = min(zone, uint8(len(v.bounds[set])-1))
	// A room can be left by a step, and entered by a stale estimate. Whatever the
	// client shows in a room is owed that room's degree, or it would see phantoms.
	if s := &v.sets[set]; zone > 0 && s.Cell.X > 0 {
		zone = min(zone, uint8(s.ZoneOf(p.format.Space, v.Pivots, pr.held.shown)))
	}
	bound, scale := &v.bounds[set][zone], v.scale(&v.sets[set], o)
	if halts || pr.held.differs && (float64(p.tick-int(pr.refreshed)) >= scale*bound.ticks-1e-9 ||
		float64(o.current.writes-pr.held.writes) >= bound.writes ||
		pr.held.divergence >= scale*bound.value) {
		return zone, p.change(pr.held, o)
	}
	return 0, nil
}

// avatarChange returns nil if the client can tell its avatar's exact state from
// what it holds, by coasting straight on.
func (v *Viewer) avatarChange(held *version, o *primary) *bits.Writer {
	p := v.pool
	exact, coasted := p.exact(o), held.State
	coasted.Trajectory = p.format.Coast(held.Trajectory, p.tick)
	if coasted.Equal(exact) && p.format.Space.Distance(p.format.At(&held.Trajectory, p.tick), o.motion.Pos) <= p.format.Precision {
		return nil
	}
	v.own.Reset()
	p.format.WriteChange(&v.own, p.tick, &held.State, exact, false)
	return &v.own
}

func (v *Viewer) planNew() {
	p := v.pool
	for _, slot := range p.nearby {
		m := &p.marks[slot]
		if m.held || m.zone == lingering || (v.Sees != nil && !v.Sees(slot)) {
			continue
		}
		s := step{slot: slot, action: enter, zone: m.zone}
		switch o := &p.primaries[slot]; o.id {
		case 0:
			if o.serial&(1<<min(m.zone, 31)-1) != 0 { // each zone gets half the events of the last
				continue
			}
			s.action, s.bits = happen, p.whole(o)
		case v.Avatar:
			v.own.Reset()
			p.format.WriteWhole(&v.own, p.tick, o.kind, p.exact(o))
			s.zone, s.bits = 0, &v.own
		default:
			s.bits = p.whole(o)
		}
		p.plan = append(p.plan, s)
	}
}

// cost is a step's size in bits, with an allowance for its index or id.
func (s *step) cost() int {
	if s.bits == nil {
		return 8
	}
	return 8 + s.bits.Len()
}

// fit cuts the plan down to the budget, from the farthest zone in. Removals and
// the avatar go in any round that is sent at all.
func (v *Viewer) fit(budget int) {
	p := v.pool
	total := 0
	for i := range p.plan {
		total += p.plan[i].cost()
	}
	if total/8 < budget {
		return
	}
	var byZone [lingering]int
	for i := range p.plan {
		byZone[p.plan[i].zone] += p.plan[i].cost()
	}
	last, left := 0, 8*budget
	for ; last < len(byZone)-1 && byZone[last] <= left; last++ {
		left -= byZone[last]
	}
	// Within the zone that is cut, what has waited longest goes first.
	waiting := slices.DeleteFunc(slices.Clone(p.plan), func(s step) bool { return int(s.zone) != last })
	slices.SortStableFunc(waiting, func(a, b step) int { return v.refreshed(a) - v.refreshed(b) })
	chosen := map[Slot]bool{}
	for _, s := range waiting {
		left -= s.cost()
		chosen[s.slot] = left >= 0
	}
	p.plan = slices.DeleteFunc(p.plan, func(s step) bool {
		fits := int(s.zone) < last || (int(s.zone) == last && chosen[s.slot])
		if budget > 0 && (fits || s.bits == nil || s.bits == &v.own) {
			return false
		}
		if s.action != happen {
			v.Missed++
		}
		return true
	})
}

func (v *Viewer) refreshed(s step) int {
	if s.action >= enter {
		return -1
	}
	return int(v.pairs[s.index].refreshed)
}
