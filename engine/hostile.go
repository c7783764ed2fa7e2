package engine

import (
	"cmp"
	"errors"
	"fmt"
	"log"
	"runtime"
	"runtime/debug"
	"time"
)

const (
	// mostShown is the replicas that a window holds, unless its [vfcnet.Join.MaxReplicas] says otherwise.
	mostShown = 16384
	// A match is left once frames that each take slowFrame have taken slowSpell in all, with none
	// quicker between. One frame counts for half of that at most, since the device may have slept in it.
	slowFrame, slowSpell = time.Second, 6 * time.Second
	// mostGrowth is the bytes by which the heap may grow in a match, since a view may remember what has left its sight.
	mostGrowth = 1 << 30
)

var (
	errUnshowable = errors.New("the server sent something that this game cannot show")
	errTooMuch    = errors.New("the server sent more than this device can show")
)

// watchdog stands between the program and a view, which is handed a stranger's values.
type watchdog struct {
	frame, slow time.Duration
	// lightest is the least heap seen, room how far above that it may go, and weighed when it was last looked at.
	lightest, room uint64
	weighed        time.Time
	fault          error
}

// guarded runs a part of a frame. If that panics, the player leaves the match and is told why.
func (m *Match) guarded(app *App, part func()) {
	began := time.Now()
	screen := app.Screen
	defer func() {
		m.watchdog.frame += time.Since(began)
		cause := recover()
		if cause == nil {
			return
		}
		if m.watchdog.fault != nil { // with no view left, it is none of the server's doing
			panic(cause)
		}
		log.Printf("%v: %v\n%s", errUnshowable, cause, debug.Stack())
		app.Screen = screen
		m.abandon(app, fmt.Errorf("%w (%.100v)", errUnshowable, cause))
	}()
	part()
}

// endFrame judges the time that the last frame took, and once a second the memory.
func (m *Match) endFrame(app *App) {
	w := &m.watchdog
	w.slow += min(w.frame, slowSpell/2)
	if w.frame < slowFrame {
		w.slow = 0
	}
	w.frame = 0
	if w.fault == nil && (w.slow >= slowSpell || w.swollen()) {
		m.abandon(app, errTooMuch)
	}
}

func (w *watchdog) swollen() bool {
	if time.Since(w.weighed) < time.Second {
		return false
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	w.weighed = time.Now()
	w.lightest = min(cmp.Or(w.lightest, memory.HeapAlloc), memory.HeapAlloc)
	return memory.HeapAlloc-w.lightest > w.room
}

func (m *Match) abandon(app *App, why error) {
	m.client.Close()
	m.watchdog.fault = why
	m.err = why
	m.stage = nil
	m.view = nil
	m.arrive(app, failed)
}
