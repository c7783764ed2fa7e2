//go:build !js

package benchcli

import (
	"fmt"
	"strings"
	"time"

	"github.com/vfc-arcade/arcade/games/internal/cli"
)

// progressMeter shows a task's progress on standard error. On a terminal it rewrites one line, and elsewhere it prints a
// line every few seconds.
type progressMeter struct {
	term    *cli.Terminal
	task    string
	inPlace bool
	shown   time.Time
}

func startProgress(term *cli.Terminal, task string) *progressMeter {
	m := &progressMeter{term: term, task: task, inPlace: cli.IsScreen(term.Stderr), shown: time.Now()}
	m.print("…")
	return m
}

func (m *progressMeter) show(done, of int) {
	every := 5 * time.Second
	if m.inPlace {
		every = 100 * time.Millisecond
	}
	if time.Since(m.shown) >= every {
		m.shown = time.Now()
		m.print(fmt.Sprintf(": %3d%%", min(100, 100*done/of)))
	}
}

func (m *progressMeter) print(progress string) {
	if m.inPlace {
		_, _ = fmt.Fprint(m.term, "\r", m.task, progress) // Writing to a Terminal never fails.
	} else {
		m.term.Note(m.task + progress)
	}
}

// stop clears the terminal's line.
func (m *progressMeter) stop() {
	if m.inPlace {
		m.task = strings.Repeat(" ", len(m.task+": 100%"))
		m.print("\r")
	}
}
