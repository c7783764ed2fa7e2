package rts

import (
	"errors"
	"fmt"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// Markers are pins on a team's map. Clients publish them, and any ally may move or remove one under its lock.
var Markers = vfcnet.NewKind[Marker]("marker")

const (
	// MaxMarkers is how many markers one player may have placed.
	MaxMarkers = 5
	// MarkerLease is the longest that a player can keep a marker from an ally who waits for it.
	MarkerLease = 5 * time.Second
)

// Marker points out a place. Its owner is whoever placed it.
type Marker struct {
	Meaning Meaning
	// By is who last placed or moved it. The server sets it.
	By vfcnet.Seat
}

// Meaning is what a marker asks of the team.
type Meaning uint8

// The meanings.
const (
	AttackHere Meaning = iota
	DefendHere
	LookHere
)

// String returns "Attack", "Defend" or "Look".
func (m Meaning) String() string { return [...]string{"Attack", "Defend", "Look"}[min(m, LookHere)] }

// guardMarker keeps a marker within its team. The runtime has already brought its position onto the map.
func guardMarker(w *vfcnet.World, e *vfcnet.Edit[Marker]) error {
	switch {
	case e.State.Meaning > LookHere:
		return errors.New("there is no such marker")
	case e.Before != nil && e.State.Meaning != e.Before.State.Meaning:
		return errors.New("a marker keeps its meaning")
	case e.Before == nil && markersOf(w, e.By.Seat) >= MaxMarkers:
		return fmt.Errorf("a player may have %d markers", MaxMarkers)
	}
	e.Team = e.By.Team
	e.State.By = e.By.Seat
	return nil
}

func markersOf(w *vfcnet.World, seat vfcnet.Seat) (count int) {
	for m := range Markers.All(w) {
		if m.Owner == seat {
			count++
		}
	}
	return count
}
