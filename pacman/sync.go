package pacman

import (
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// synchronization marks what is near a pac or a pellet as critical. Every turn is a critical action, because it
// decides what is eaten.
func synchronization(maze *Maze) vfcnet.Sync {
	const ms = time.Millisecond
	var pellets []vfcnet.Vec
	for r := range RoomID(Side * Side) {
		for _, dot := range maze.Dots(r) {
			if dot.Pellet {
				pellets = append(pellets, dot.Pos)
			}
		}
	}
	return vfcnet.Sync{
		Regions: []vfcnet.Region{vfcnet.Around(Pacs, 5*Tile, func(p Pac) bool { return !p.Dead() }), vfcnet.Places(3*Tile, pellets...)},
		Actions: vfcnet.Judge(Input, func(before, now Controls) vfcnet.Action { return vfcnet.Action{Critical: now != before} }),
		Reach:   RoomHeight, Rollback: 200 * ms,
		Lags: []vfcnet.Lag{{Kind: Pacs, Max: 120 * ms}, {Kind: Bites, Max: 800 * ms}},
	}
}
