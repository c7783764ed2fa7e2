package asteroids

import (
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// Dogfight is the radius of the critical region around each ship.
const Dogfight = 200

// synchronization marks as critical what is near a living ship, and the first shot of a burst.
func synchronization() vfcnet.Sync {
	const ms = time.Millisecond
	return vfcnet.Sync{
		Regions: []vfcnet.Region{vfcnet.Around(Ships, Dogfight, func(s Ship) bool { return !s.Dead })},
		Actions: vfcnet.Judge(Input, func(before, now Controls) vfcnet.Action { return vfcnet.Action{Critical: now.Fire && !before.Fire} }),
		Reach:   ScreenRing, Rollback: 200 * ms, Compensation: 400 * ms,
		Lags: []vfcnet.Lag{{Kind: Ships, Max: 100 * ms}, {Kind: Saucers, Max: 100 * ms}, {Kind: Blasts, Max: 600 * ms}},
	}
}
