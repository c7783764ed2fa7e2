//go:build !js

package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfc-arcade/arcade/games"
)

func TestABlockedStreamDelaysOneNoteAndCountsWhatItDrops(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		unread, stderr := io.Pipe()
		term := &Terminal{Stderr: stderr}
		began := time.Now()
		var want strings.Builder
		for i := range maxQueuedPrints + 3 {
			term.Note(fmt.Sprint(i))
			if i < maxQueuedPrints {
				fmt.Fprintln(&want, i)
			}
		}
		if waited := time.Since(began); waited != maxPrintWait {
			t.Errorf("the notes took %v", waited)
		}

		var got strings.Builder
		go func() { _, _ = io.Copy(&got, unread) }()
		term.flush(t.Context())
		term.Note("last")
		must(t, stderr.Close())
		synctest.Wait()
		want.WriteString("3 messages were dropped while this output was blocked.\nlast\n")
		if got.String() != want.String() {
			t.Errorf("got %q", got.String())
		}
	})
}

func TestAResultThatCannotBeWrittenIsAFailure(t *testing.T) {
	address, _ := startServe(t)
	reader, broken, err := os.Pipe()
	must(t, err)
	defer broken.Close()
	must(t, reader.Close())
	for _, line := range []string{"version", "--help", "join --list " + address, "bots --json --duration 20ms " + address} {
		var stderr strings.Builder
		status := Run(t.Context(), games.Suite(), strings.Fields(line+" --no-discovery"), &Terminal{Stdout: broken, Stderr: &stderr})
		if status != exitFailure || !strings.Contains(stderr.String(), "write ") {
			t.Errorf("arcade %s: status %d, %q", line, status, &stderr)
		}
	}
}
