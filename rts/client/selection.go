package client

import (
	"slices"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
)

// How near a press must be to an actor's edge, in logical units.
const (
	cursorSlack = 4.0
	fingerSlack = 13.0
)

// selection is the player's chosen actors, which are all units or all buildings, and their control groups.
type selection struct {
	actors []*actor
	groups [9][]*actor
}

func (s *selection) has(accept func(*actor) bool) bool { return slices.ContainsFunc(s.actors, accept) }

func (s *selection) ofBuildings() bool { return len(s.actors) > 0 && s.actors[0].kind.IsBuilding() }

// prune forgets the dead.
func (s *selection) prune(c *cast) {
	dead := func(a *actor) bool { return a.frame != c.frame }
	s.actors = slices.DeleteFunc(s.actors, dead)
	for i := range s.groups {
		s.groups[i] = slices.DeleteFunc(s.groups[i], dead)
	}
}

func centreOf(actors []*actor) (centre geom.Vec) {
	for _, a := range actors {
		centre = centre.Add(a.at.Mul(1 / float64(len(actors))))
	}
	return centre
}

// choose replaces the selection.
func (v *view) choose(actors []*actor) {
	for _, a := range v.selection.actors {
		a.selected = false
	}
	v.putToolsAway()
	v.selection.actors = nil
	v.aim = aim{}
	v.route = nil
	for _, a := range actors {
		if !a.selected {
			v.selection.actors = append(v.selection.actors, a)
			a.selected = true
		}
	}
	if len(actors) > 0 {
		v.Sound.Play(selectSound)
	}
}

// pick replaces the selection or, while queueing, adds to it.
func (v *view) pick(actors []*actor) {
	if v.queueing() && (len(actors) == 0 || actors[0].kind.IsBuilding() == v.selection.ofBuildings()) {
		actors = slices.Concat(v.selection.actors, actors)
	}
	v.choose(actors)
}

// slack returns how near a press must be, in scene units.
func (v *view) slack() float64 {
	if v.Input.Device == input.Touch {
		return fingerSlack / v.lens.Zoom
	}
	return cursorSlack / v.lens.Zoom
}

// tap selects. A finger has no second button, so away from the player's own it orders.
func (v *view) tap(place geom.Vec, double bool) {
	hit := nearest(v.cast.shown, place, v.slack(), func(a *actor) bool { return a.owner == v.Seat || !a.friendly })
	switch mine := hit != nil && hit.owner == v.Seat; {
	case !mine && v.Input.Device == input.Touch:
		v.orderAt(place)
	case !mine:
		v.pick(nil)
	case double:
		v.pick(v.owned(func(a *actor) bool { return a.kind == hit.kind && v.lens.Sees(a.at, 0) }))
	case hit.selected && v.queueing():
		v.choose(v.owned(func(a *actor) bool { return a.selected && a != hit }))
	default:
		v.pick([]*actor{hit})
	}
}

// selectBox selects the units in a box on screen, or failing those the buildings.
func (v *view) selectBox(box geom.Rect) {
	box = box.Inset(-unitReach / 2 * v.lens.Zoom)
	inside := v.owned(func(a *actor) bool { return box.Contains(v.lens.ToScreen(a.at)) })
	if units := slices.DeleteFunc(slices.Clone(inside), func(a *actor) bool { return a.kind.IsBuilding() }); len(units) > 0 {
		inside = units
	}
	v.pick(inside)
}

// recall selects actors or, if they are the selection already, looks at them.
func (v *view) recall(actors []*actor) {
	if len(actors) > 0 && slices.Equal(actors, v.selection.actors) {
		v.lens.cut(centreOf(actors))
	} else if len(actors) > 0 {
		v.choose(actors)
	}
}

func (v *view) selectArmy() { v.recall(v.owned(isFighter)) }

// selectBase goes to the next building that trains units.
func (v *view) selectBase() {
	if makers := v.owned(func(a *actor) bool { return a.kind.Trains() != nil }); len(makers) > 0 {
		next := makers[(slices.IndexFunc(makers, func(a *actor) bool { return a.selected })+1)%len(makers)]
		v.choose([]*actor{next})
		v.lens.cut(next.at)
	}
}

// useGroup recalls a control group. It stores the selection instead with a modifier, or in an empty group.
func (v *view) useGroup(n int) {
	if group := &v.selection.groups[n]; len(*group) == 0 || v.queueing() || v.Controls.Held(assign) {
		*group = slices.Clone(v.selection.actors)
		v.latched = false
		v.Sound.Play(buttonSound)
	} else {
		v.recall(*group)
	}
}
