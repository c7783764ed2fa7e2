// Package watchdog protects the program from a game's view, which is given the values of an
// untrusted server. It notices a panic, a long run of slow frames, and a heap that keeps growing.
package watchdog

import (
	"errors"
	"fmt"
	"log"
	"runtime"
	"runtime/debug"
	"time"
)

const (
	// SlowFrame is the time from which a frame counts as slow.
	SlowFrame = time.Second
	// maxSlowTime is the total time that consecutive slow frames may take. One frame
	// counts for at most half of it, because the device may have slept during that frame.
	maxSlowTime = 6 * time.Second
	// heapCheckInterval spaces out the readings of the heap's size, which are costly.
	heapCheckInterval = time.Second
)

// The reasons for which a watchdog ends a match.
var (
	ErrPanic    = errors.New("the server sent something that this game cannot show")
	ErrOverload = errors.New("the server sent more than this device can show")
)

// Watchdog watches the frames of one match.
type Watchdog struct {
	frameTime time.Duration // spent in Run since the last EndFrame
	slowTime  time.Duration // the total of the latest consecutive slow frames

	minHeap       uint64 // the smallest heap seen, in bytes
	maxHeapGrowth uint64
	heapCheckedAt time.Time

	err error
}

// New returns a watchdog that lets the heap grow by maxHeapGrowth bytes.
func New(maxHeapGrowth uint64) Watchdog { return Watchdog{maxHeapGrowth: maxHeapGrowth} }

// Err returns why the match must end, or nil.
func (w *Watchdog) Err() error { return w.err }

// Run runs and times one part of a frame. If the part panics, Run logs the stack and returns an [ErrPanic].
// After the first error the caller has dropped the view, so a further panic is our own bug and is not caught.
func (w *Watchdog) Run(part func()) (err error) {
	start := time.Now()
	defer func() {
		w.frameTime += time.Since(start)
		cause := recover()
		if cause == nil {
			return
		}
		if w.err != nil {
			panic(cause)
		}
		log.Printf("%v: %v\n%s", ErrPanic, cause, debug.Stack())
		w.err = fmt.Errorf("%w (%.100v)", ErrPanic, cause)
		err = w.err
	}()
	part()
	return nil
}

// EndFrame checks the time that the last frame took, and the heap.
// It returns [ErrOverload] once, in the frame that first exceeds a limit.
func (w *Watchdog) EndFrame() error {
	if w.frameTime < SlowFrame {
		w.slowTime = 0
	} else {
		w.slowTime += min(w.frameTime, maxSlowTime/2)
	}
	w.frameTime = 0
	if w.err == nil && (w.slowTime >= maxSlowTime || w.heapGrewTooMuch()) {
		w.err = ErrOverload
		return w.err
	}
	return nil
}

func (w *Watchdog) heapGrewTooMuch() bool {
	if time.Since(w.heapCheckedAt) < heapCheckInterval {
		return false
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	w.heapCheckedAt = time.Now()
	if w.minHeap == 0 || memory.HeapAlloc < w.minHeap {
		w.minHeap = memory.HeapAlloc
	}
	return memory.HeapAlloc-w.minHeap > w.maxHeapGrowth
}
