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
	// unconfirmed is true while the player has moved it and the server has not confirmed the move.
	unconfirmed bool
}

// allyPlacement is where an ally last put a marker, and when on the stage's clock that was heard.
type allyPlacement struct {
	at   geom.Vec
	when float64
}

// markers follows the team's markers, and the moves that the player has made to them.
type markers struct {
	*scene
	notices *notices

	pins  []pin
	seen  map[vfcnet.ID]allyPlacement
	moves []*move
	// carried is the move that follows the pointer, or nil.
	carried *move
}

// update updates the pins from the replicas and the pending moves, and announces what allies have done.
func (m *markers) update() {
	m.moves = slices.DeleteFunc(m.moves, m.advanceMove)
	if !slices.Contains(m.moves, m.carried) {
		m.carried = nil
	}
	for _, refusal := range m.World.Client().Refusals() {
		m.notices.warn("No marker: " + refusal.Err.Error())
	}
	m.pins = m.pins[:0]
	for r := range rts.Markers.Replicas(m.World) {
		p := pin{id: r.ID, owner: r.Owner, meaning: r.State.Meaning, at: inScene(r.Pos)}
		mv := m.moveOf(r.ID)
		if r.State.By != m.Seat {
			m.announce(p, r.State.By)
		}
		if mv != nil {
			p.at = mv.at
			p.unconfirmed = true
		}
		if mv == nil || !mv.removes {
			m.pins = append(m.pins, p)
		}
	}
	for r, destroyed := range rts.Markers.Removed(m.World) {
		if destroyed {
			delete(m.seen, r.ID)
		}
	}
}

// announce announces a marker that an ally has placed or moved, once.
func (m *markers) announce(p pin, by vfcnet.Seat) {
	last, known := m.seen[p.id]
	if known && last.at.Sub(p.at).Len() < tile/2 {
		return
	}
	m.seen[p.id] = allyPlacement{at: p.at, when: m.Clock}
	verb := "marks"
	if known || by != p.owner {
		verb = "moves"
	}
	m.Feed.Post(m.Mention(by), engine.Span{Text: verb, Color: gfx.Dim}, engine.Span{Text: p.meaning.String() + " here", Color: gfx.Ink})
	m.Sound.Play(markerSound)
}

func (m *markers) place(meaning rts.Meaning, at geom.Vec) {
	mine := 0
	for _, p := range m.pins {
		if p.owner == m.Seat {
			mine++
		}
	}
	if mine >= rts.MaxMarkers {
		m.notices.warn(fmt.Sprintf("You have %d markers. Move or remove one", mine))
		return
	}
	if _, err := rts.Markers.Publish(m.World.Client(), inWorld(m.clampToMap(at)), rts.Marker{Meaning: meaning, By: m.Seat}); err != nil {
		m.notices.warn("No marker: " + err.Error())
		return
	}
	m.acknowledge(at)
}

func (m *markers) acknowledge(at geom.Vec) {
	m.Sound.Play(moveSound)
	m.Particles.Add(gfx.Particle{Look: gfx.Shock, At: at, Size: tile, Life: 0.6, Color: m.Color(m.Seat)})
}

func (m *markers) head(p pin) geom.Vec { return m.camera.ToScreen(p.at).Sub(geom.V(0, pinHeight)) }

// pinAt returns the marker whose head is nearest to a point of the screen, within so many logical units of its edge.
func (m *markers) pinAt(at geom.Vec, slack float64) (found pin, ok bool) {
	reach := pinRadius + slack
	if m.Input.Device == input.Touch {
		reach += fingerSlack
	}
	for _, p := range m.pins {
		if d := m.head(p).Sub(at).Len(); d <= reach {
			found = p
			ok = true
			reach = d
		}
	}
	return found, ok
}
