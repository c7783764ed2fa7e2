// Package rts is the rules, the φ and the computer player of a real-time
// strategy game. Package terrain has its maps, and package client draws and steers it.
//
// A world unit is one tile. Fields that hold a time are in the world's ticks.
package rts

import (
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

const (
	countdown = 3 * time.Second
	second    = vfcnet.TicksPerSecond
)

// Game returns the game's definition.
func Game() *vfcnet.Game {
	return &vfcnet.Game{
		Name: "rts", Title: "Crystal Front",
		Revision: 2, // revision1.go keeps the older rules
		Seats:    8, MinPlayers: 2, SoloBots: 1, TakeOver: true,
		Countdown: countdown,
		Options: []vfcnet.Option{
			{
				Name:    "mode",
				Title:   "Mode",
				Choices: []vfcnet.Choice{{Name: "ffa", Title: "Free-for-all"}, {Name: "teams", Title: "Two teams"}},
			},
			{Name: "map", Title: "Map", Choices: []vfcnet.Choice{
				{Name: "auto", Title: "To fit"},
				{Name: "small", Title: "Small (2)"},
				{Name: "medium", Title: "Medium (4)"},
				{Name: "large", Title: "Large (8)"},
			}},
			{
				Name:    "strength",
				Title:   "Computer",
				Choices: []vfcnet.Choice{{Name: "easy", Title: "Easy"}, {Name: "normal", Title: "Normal"}, {Name: "hard", Title: "Hard"}},
			},
		},
		Teams:        teamCount,
		Kinds:        []vfcnet.Declaration{Units, Buildings, Crystals, Schedules, Treasuries, Refusals, Defeats, Markers},
		Writable:     []vfcnet.Writable{vfcnet.Shared(Markers, guardMarker)},
		Quotas:       vfcnet.Quotas{Lease: MarkerLease},
		Input:        Input,
		ClientPivots: []phi.Pivot{{Name: cameraPivot, Widen: MaxViewRadius}},
		Layout:       layout,
		NewRules:     newRules,
		NewBot:       newBot,
	}
}

// mapSize is the size chosen, or the next that has a start for everyone.
func mapSize(setup vfcnet.Setup) terrain.Size {
	size := terrain.Small
	switch setup.Options["map"] {
	case "medium":
		size = terrain.Medium
	case "large":
		size = terrain.Large
	}
	for int(size) < setup.Players {
		size *= 2
	}
	return size
}

// teamCount returns 0 for a free-for-all.
func teamCount(setup vfcnet.Setup) int {
	if setup.Options["mode"] == "teams" {
		return 2
	}
	return 0
}

func layout(setup vfcnet.Setup) vfcnet.Layout {
	side := float64(mapSize(setup).Side())
	return vfcnet.Layout{
		Space:     deadreckon.Space{Size: vfcnet.Vec{X: side, Y: side}},
		Precision: 1.0 / 32,
		Phi:       consistency(),
		Sync:      synchronization(),
		// After a camera jump, a replica that was far out of date snaps to its position, and does not glide there.
		Snap:        1,
		Aggregation: &vfcnet.Aggregation{Kinds: []vfcnet.Declaration{Units, Buildings}, Extent: 8, Resting: 0.5, FirstZone: 1},
	}
}
