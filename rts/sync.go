package rts

import (
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// synchronization marks fights, headquarters and attack orders as critical.
func synchronization() vfcnet.Sync {
	const ms = time.Millisecond
	return vfcnet.Sync{
		Regions: []vfcnet.Region{
			vfcnet.Around(Units, 6, func(u Unit) bool { return u.Type != Worker && u.Aim != Aim{} }),
			vfcnet.Around(Buildings, 4, func(b Building) bool { return b.Type == Headquarters }),
		},
		Actions: vfcnet.Judge(Input, func(_, now Order) vfcnet.Action {
			return vfcnet.Action{Critical: now.Verb == Attack || now.Verb == AttackMove, At: now.To.Vec()}
		}),
		Rollback: 160 * ms, HeavyAbove: 150 * ms,
		Lags: []vfcnet.Lag{{Kind: Units, Max: 300 * ms}},
	}
}
