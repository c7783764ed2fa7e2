package probelog

import (
	"runtime"
	"strconv"
	"time"
)

// Cost is what one frame took.
type Cost struct {
	Update, Draw time.Duration
	Calls        int // to Ebitengine's drawing functions
}

func appendCost(b []byte, cost Cost) []byte {
	if len(b) > 0 {
		b = append(b, ',')
	}
	b = appendNumber(append(b, `{"update":`...), 1000*cost.Update.Seconds())
	b = appendNumber(append(b, `,"draw":`...), 1000*cost.Draw.Seconds())
	b = strconv.AppendInt(append(b, `,"calls":`...), int64(cost.Calls), 10)
	return append(b, '}')
}

// allocations counts the heap objects that the process has made.
func allocations() uint64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.Mallocs
}
