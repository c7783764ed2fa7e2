package vfcnet

import (
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Limits on the memory that an untrusted server can make a client use. A longer list is cut.
const (
	defaultMaxReplicas = 1 << 18 // see Join.MaxReplicas
	maxGames           = 64
	maxListedMatches   = 4096
	maxRoutes          = 16   // other addresses of the server
	maxPivots          = 512  // that the rules give, or that a report names
	maxPivotNames      = 64   // in one set of φ
	maxPartitions      = 1024 // of a seamless world
	maxWordBytes       = 256  // of a token, an address or a pivot's name
	maxGrace           = time.Hour
)

// Limits on the work that an untrusted server can cause in one Update. The unit is one byte of a message.
const (
	// maxWork is enough for all that an honest server sends ahead of acknowledgements.
	maxWork     = 2 << 20
	messageWork = 32
	updateWork  = 16           // for each object in a round
	layoutWork  = maxWork / 16 // for a message that makes the client lay out a world or its zones
)

// workBudget counts the work of one Update. Once it is used up, the remaining messages wait for the next.
type workBudget struct{ spent int }

func (b *workBudget) spend(work int) { b.spent += work }

func (b *workBudget) exhausted() bool { return b.spent >= maxWork }

// atMost returns the first elements of a list. It copies them if it cuts the list, so that the rest can be freed.
func atMost[T any](limit int, list []T) []T {
	if len(list) <= limit {
		return list
	}
	return append([]T(nil), list[:limit]...)
}

// addressesFromWire keeps as many of a server's addresses as a client has room for.
func addressesFromWire(addresses []string) []string {
	return slices.DeleteFunc(atMost(maxRoutes, addresses), func(address string) bool { return len(address) > maxWordBytes })
}

// pivotsFromWire keeps as many of a server's pivots as a client has room for.
func pivotsFromWire(pivots []wire.Pivot) []phi.Pivot {
	kept := slices.DeleteFunc(atMost(maxPivots, pivots), func(p wire.Pivot) bool { return len(p.Name) > maxWordBytes })
	return wire.ToPivots(kept)
}

// checkPhi refuses a server's φ and estimation unless a view can follow them.
func (s *schema) checkPhi(sets phi.Phi, estimation int) error {
	knownEstimation := estimation >= int(phi.LastState) && estimation <= int(phi.Trajectories)
	tooManyPivots := slices.ContainsFunc(sets, func(set phi.Set) bool { return len(set.Pivots) > maxPivotNames })
	if !knownEstimation || tooManyPivots {
		return errOutOfTurn
	}
	return sets.Check(s.game.zonedKinds())
}
