package client

import (
	"fmt"
	"slices"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// A marker is as large at any zoom. These are in logical units.
const (
	pinHeight = 38.0 // from its place up to the middle of its head
	pinRadius = 16.0
)

// pin is a marker as it is shown.
type pin struct {
	id      vfcnet.ID
	owner   vfcnet.Seat
	meaning rts.Meaning
	at      geom.Vec
	// unsettled is whether the player has moved it, and the server is yet to agree.
	unsettled bool
}

// sighting is where an ally last put a marker, and when on the stage's clock that was heard.
type sighting struct {
	at   geom.Vec
	when float64
}

// markers is the team's markers, and what the player is doing with them.
type markers struct {
	pins []pin
	seen map[vfcnet.ID]sighting
	// open is whether the card has the tools.
	open  bool
	tool  tool
	moves []*move
	// grabbed is the marker on which the last press landed.
	grabbed pin
	// carried is the one of the moves that follows the pointer.
	carried *move
}

// followMarkers works out what to show, and tells of what allies have done.
func (v *view) followMarkers() {
	m := &v.markers
	m.moves = slices.DeleteFunc(m.moves, v.pursue)
	if !slices.Contains(m.moves, m.carried) {
		m.carried = nil
	}
	for _, refusal := range v.World.Client().Refusals() {
		v.warn("No marker: " + refusal.Err.Error())
	}
	m.pins = m.pins[:0]
	for r := range rts.Markers.Replicas(v.World) {
		p := pin{id: r.ID, owner: r.Owner, meaning: r.State.Meaning, at: inScene(r.Pos)}
		mv := m.moveOf(r.ID)
		if r.State.By != v.Seat {
			v.noteMarker(p, r.State.By)
		}
		if mv != nil {
			p.at = mv.at
			p.unsettled = true
		}
		if mv == nil || !mv.removes {
			m.pins = append(m.pins, p)
		}
	}
	for r, destroyed := range rts.Markers.Removed(v.World) {
		if destroyed {
			delete(m.seen, r.ID)
		}
	}
}

// noteMarker announces a marker that an ally has placed or moved, once.
func (v *view) noteMarker(p pin, by vfcnet.Seat) {
	last, known := v.markers.seen[p.id]
	if known && last.at.Sub(p.at).Len() < tile/2 {
		return
	}
	v.markers.seen[p.id] = sighting{p.at, v.Clock}
	deed := "marks"
	if known || by != p.owner {
		deed = "moves"
	}
	v.Feed.Post(v.Mention(by), engine.Span{Text: deed, Color: gfx.Dim}, engine.Span{Text: p.meaning.String() + " here", Color: gfx.Ink})
	v.Sound.Play(markerSound)
}

func (v *view) placeMarker(meaning rts.Meaning, at geom.Vec) {
	mine := 0
	for _, p := range v.markers.pins {
		if p.owner == v.Seat {
			mine++
		}
	}
	if mine >= rts.MaxMarkers {
		v.warn(fmt.Sprintf("You have %d markers. Move or remove one", mine))
		return
	}
	if _, err := rts.Markers.Publish(v.World.Client(), inWorld(v.onMap(at)), rts.Marker{Meaning: meaning, By: v.Seat}); err != nil {
		v.warn("No marker: " + err.Error())
		return
	}
	v.answerMarker(at)
}

func (v *view) answerMarker(at geom.Vec) {
	v.Sound.Play(moveSound)
	v.Particles.Add(gfx.Particle{Look: gfx.Shock, At: at, Size: tile, Life: 0.6, Color: v.Color(v.Seat)})
}

func (v *view) onMap(at geom.Vec) geom.Vec {
	return geom.V(geom.Clamp(at.X, 0, v.lens.side), geom.Clamp(at.Y, 0, v.lens.side))
}

func (v *view) head(p pin) geom.Vec { return v.lens.ToScreen(p.at).Sub(geom.V(0, pinHeight)) }

// pinAt returns the marker whose head is nearest to a point of the screen, within so many logical units of its edge.
func (v *view) pinAt(at geom.Vec, slack float64) (found pin, ok bool) {
	reach := pinRadius + slack
	if v.Input.Device == input.Touch {
		reach += fingerSlack
	}
	for _, p := range v.markers.pins {
		if d := v.head(p).Sub(at).Len(); d <= reach {
			found = p
			ok = true
			reach = d
		}
	}
	return found, ok
}
