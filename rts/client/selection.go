package client

import (
	"slices"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/rts"
)

// How near a press must be to an actor's edge, in logical units.
const (
	cursorSlack = 4.0
	fingerSlack = 13.0
)

// selection is the player's selected actors, which are all units or all buildings, and the control groups.
type selection struct {
	*scene
	actors *actorSet
	queue  *queueMode
	// onChange is called whenever the player selects something else.
	onChange func()

	selected []*actor
	groups   [9][]*actor
}

func (sel *selection) has(accept func(*actor) bool) bool {
	return slices.ContainsFunc(sel.selected, accept)
}

func (sel *selection) ofBuildings() bool {
	return len(sel.selected) > 0 && sel.selected[0].kind.IsBuilding()
}

// prune removes the actors that are gone from the selection and the groups.
func (sel *selection) prune() {

	sel.selected = slices.DeleteFunc(sel.selected, sel.actors.gone)
	for i := range sel.groups {
		sel.groups[i] = slices.DeleteFunc(sel.groups[i], sel.actors.gone)
	}
}

func centreOf(actors []*actor) (centre geom.Vec) {
	for _, a := range actors {
		centre = centre.Add(a.at.Mul(1 / float64(len(actors))))
	}
	return centre
}

// set replaces the selection.
func (sel *selection) set(actors []*actor) {
	for _, a := range sel.selected {
		a.selected = false
	}
	sel.onChange()
	sel.selected = nil
	for _, a := range actors {
		if !a.selected {
			sel.selected = append(sel.selected, a)
			a.selected = true
		}
	}
	if len(actors) > 0 {
		sel.Sound.Play(selectSound)
	}
}

// pick replaces the selection or, while queueing, adds to it.
func (sel *selection) pick(actors []*actor) {
	if sel.queue.on() && (len(actors) == 0 || actors[0].kind.IsBuilding() == sel.ofBuildings()) {
		actors = slices.Concat(sel.selected, actors)
	}
	sel.set(actors)
}

// selectBox selects the units in a box on screen, or failing those the buildings.
func (sel *selection) selectBox(box geom.Rect) {
	box = box.Inset(-unitRadius / 2 * sel.camera.Zoom)
	inside := sel.actors.owned(func(a *actor) bool { return box.Contains(sel.camera.ToScreen(a.at)) })
	if units := slices.DeleteFunc(slices.Clone(inside), func(a *actor) bool { return a.kind.IsBuilding() }); len(units) > 0 {
		inside = units
	}
	sel.pick(inside)
}

// recall selects actors. If they are already the selection, it moves the camera to them.
func (sel *selection) recall(actors []*actor) {
	if len(actors) > 0 && slices.Equal(actors, sel.selected) {
		sel.camera.jumpTo(centreOf(actors))
	} else if len(actors) > 0 {
		sel.set(actors)
	}
}

func (sel *selection) selectArmy() { sel.recall(sel.actors.owned(isFighter)) }

// selectBase goes to the next building that trains units.
func (sel *selection) selectBase() {
	if makers := sel.actors.owned(func(a *actor) bool { return a.kind.Trains() != nil }); len(makers) > 0 {
		next := makers[(slices.IndexFunc(makers, func(a *actor) bool { return a.selected })+1)%len(makers)]
		sel.set([]*actor{next})
		sel.camera.jumpTo(next.at)
	}
}

// useGroup recalls a control group. If the group is empty or a modifier is held, it stores the selection there
// instead.
func (sel *selection) useGroup(n int) {
	if group := &sel.groups[n]; len(*group) == 0 || sel.queue.on() || sel.Controls.Held(assign) {
		*group = slices.Clone(sel.selected)
		sel.queue.latched = false
		sel.Sound.Play(buttonSound)
	} else {
		sel.recall(*group)
	}
}

// drawRings draws a ring for each selected unit. Rings go under all the units, so that a crowd stays easy to read.
func (sel *selection) drawRings(c *gfx.Canvas) {
	for _, a := range sel.selected {
		if !a.kind.IsBuilding() && sel.camera.Sees(a.at, tile) {
			c.Shape(ringIcon, gfx.Pose{At: a.at, Scale: min(1.1, lookOf(a.kind).body.Radius/24)}, gfx.Green.Fade(0.4))
		}
	}
}

func (sel *selection) longestQueue() (longest rts.Schedule) {
	for _, a := range sel.selected {
		if s := sel.actors.schedules[a.id]; s.Waiting() > longest.Waiting() {
			longest = s
		}
	}
	return longest
}
