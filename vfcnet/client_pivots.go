package vfcnet

import (
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// SetPivot places one of the [Game.ClientPivots], by its Name: At a point, or following
// an Object of the client's own. A pivot is a centre of interest
// management. It lasts from setup through every stage of the game.
// Widen is kept within the game's limit, and FirstZone is the game's.
//
// A pivot with a view cone may be set in every frame: what has changed is sent at most once a round.
// To turn the avatar's cone, give only Heading, FieldOfView and the name [AvatarPivot]. That
// overrides [Player.Heading] and [Player.FieldOfView], until a call with a FieldOfView of 0.
func (c *Client) SetPivot(p phi.Pivot) {
	if !wire.Carries(p.At) || !wire.Carries(Vec{X: p.Widen}) || p.Object > wire.MaxInteger {
		return
	}
	cone := c.cones.set(p)
	place := withoutCone(p)
	switch {
	case cone == nil:
		c.placePivot(place)
	case place != (phi.Pivot{Name: AvatarPivot}) && !slices.Contains(c.pivots, place):
		c.pivots = movePivot(c.pivots, place)
		cone.moved = pivotToWire(place)
	}
	if c.view != nil {
		c.view.pivots.invalidate()
	}
}

// placePivot moves a pivot, and tells the server at once.
func (c *Client) placePivot(p phi.Pivot) {
	c.pivots = movePivot(c.pivots, p)
	if c.view != nil {
		c.view.pivots.invalidate()
		c.send(pivotToWire(p))
	}
}

func pivotToWire(p phi.Pivot) *wire.Point {
	return &wire.Point{Name: p.Name, At: wire.FromVec(p.At), Widen: p.Widen, Object: int64(p.Object)}
}

// Look is [Client.SetPivot] for a point that moves all the time, such as a camera. To
// save bandwidth, it does nothing until the pivot has moved or widened by more than
// threshold, so the first zone should be larger than needed by that much. The pivot has no cone.
func (v *View) Look(name string, at Vec, widen, threshold float64) {
	closeEnough := func(p phi.Pivot) bool {
		return p.Name == name && p.Object == 0 && v.Space().Distance(p.At, at)+math.Abs(p.Widen-widen) <= threshold
	}
	if !slices.ContainsFunc(v.client.pivots, closeEnough) {
		v.client.SetPivot(phi.Pivot{Name: name, At: at, Widen: widen})
	}
}

// roamPivot is the name of a spectator's own pivot.
const roamPivot = "spectator"

// Roam gives a spectator a pivot of its own, wherever its camera is. Call it every frame.
func (v *View) Roam(at Vec) { v.Look(roamPivot, v.Space().Fold(at), 0, v.Space().Size.X/256) }

// Pivots returns the client's pivots, each with its position in At. The slice is valid until
// the next Update. They have the view cones given to [Client.SetPivot], widened by the server's
// method. A cone that the rules set is not sent to the client, so only [Lab.Pivots] has it.
func (v *View) Pivots() []phi.Pivot {
	if v.pivots.frame != v.clock.frame {
		v.pivots.locate(v)
	}
	return v.pivots.located
}

// pivotLocator works out where a view's pivots are, once a frame.
type pivotLocator struct {
	fromServer []phi.Pivot // those that the rules have given the player
	located    []phi.Pivot // all of them, each with its position
	frame      int         // for which located is valid, or 0
}

func (l *pivotLocator) invalidate() { l.frame = 0 }

func (l *pivotLocator) setFromServer(pivots []phi.Pivot) {
	l.fromServer = pivots
	l.invalidate()
}

// locate leaves out a pivot that follows an object which is not in view.
func (l *pivotLocator) locate(v *View) {
	l.frame = v.clock.frame
	all := allPivots(l.located[:0], v.avatar.id, l.fromServer, v.client.pivots)
	l.located = all[:0]
	for _, p := range all {
		if w := v.pendingWrite(p.Object); w != nil {
			p.At = w.Pos
		} else if r := v.replicas.byID[p.Object]; r != nil {
			p.At = r.track.At(v.Tick() * TickSeconds)
		} else if p.Object != 0 {
			continue
		}
		l.located = append(l.located, p)
	}
	v.client.cones.apply(l.located)
}

// SetPhi replaces [Join.Phi], in setup or in play. A refusal comes as a notice in [Client.Chat].
func (c *Client) SetPhi(sets phi.Phi) {
	c.join.Phi = sets
	c.send(&wire.AskPhi{Phi: wire.FromPhi(sets)})
}
