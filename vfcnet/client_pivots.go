package vfcnet

import (
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// SetPivot places one of the [Game.ClientPivots], by its Name: At a point, or following
// an Object of the client's own. It lasts from setup through every stage of the game.
// Widen is kept within the game's limit, and FirstZone is the game's.
func (c *Client) SetPivot(p phi.Pivot) {
	if !wire.Carries(p.At) || !wire.Carries(Vec{X: p.Widen}) || p.Object > wire.MaxInteger {
		return
	}
	c.pivots = movePivot(c.pivots, p)
	if c.view != nil {
		c.view.located = 0
		c.sendPivot(p)
	}
}

func (c *Client) sendPivot(p phi.Pivot) {
	c.send(&wire.Point{Name: p.Name, At: wire.FromVec(p.At), Widen: p.Widen, Object: int64(p.Object)})
}

// Look is [Client.SetPivot] for a point that moves all the time, such as a camera. To
// spare the network it does nothing until the pivot has moved or widened by more than
// threshold, so the first ring should have that much to spare.
func (v *View) Look(name string, at Vec, widen, threshold float64) {
	if !slices.ContainsFunc(v.client.pivots, func(p phi.Pivot) bool {
		return p.Name == name && p.Object == 0 && v.Space().Distance(p.At, at)+math.Abs(p.Widen-widen) <= threshold
	}) {
		v.client.SetPivot(phi.Pivot{Name: name, At: at, Widen: widen})
	}
}

// roamPivot is the name of a spectator's own pivot.
const roamPivot = "spectator"

// Roam gives a spectator a pivot of its own, wherever its camera is. Call it every frame.
func (v *View) Roam(at Vec) { v.Look(roamPivot, v.Space().Fold(at), 0, v.Space().Size.X/256) }

// Pivots returns the client's pivots, each with its position in At. The slice
// is valid until the next Update.
func (v *View) Pivots() []phi.Pivot {
	if v.located == v.frame {
		return v.pivots
	}
	v.located = v.frame
	all := allPivots(v.pivots[:0], v.avatar.id, v.given, v.client.pivots)
	v.pivots = all[:0]
	for _, p := range all {
		if d := v.draft(p.Object); d != nil {
			p.At = d.pos
		} else if r := v.byID[p.Object]; r != nil {
			p.At = r.track.At(v.Tick() * TickSeconds)
		} else if p.Object != 0 {
			continue
		}
		v.pivots = append(v.pivots, p)
	}
	return v.pivots
}

func (v *View) setPivots(avatar ID, given []phi.Pivot) {
	if avatar != v.avatar.id {
		v.avatar.id = avatar
		v.avatar.jump()
	}
	v.given = given
	v.located = 0
}

// pivotsFromWire keeps of a server's pivots what a client has room for.
func pivotsFromWire(pivots []wire.Pivot) []phi.Pivot {
	return wire.ToPivots(slices.DeleteFunc(atMost(maxPivots, pivots), func(p wire.Pivot) bool { return len(p.Name) > maxWordBytes }))
}

// SetPhi replaces [Join.Phi], in setup or in play. A refusal comes as a notice in [Client.Chat].
func (c *Client) SetPhi(sets phi.Phi) {
	c.join.Phi = sets
	c.send(&wire.AskPhi{Phi: wire.FromPhi(sets)})
}
