//go:build !js

package games_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

const recordingSuffix = ".recording.gz"

// nearOne is a variable so that the compiler cannot work out its square.
var nearOne = 1 + 0x1p-30

// arithmetic names the way this build rounds floating point. A recording replays only under the same.
func arithmetic() string {
	if nearOne*nearOne-1 != 0x1p-29 {
		return runtime.GOARCH + " with fused multiply-add"
	}
	return runtime.GOARCH
}

func ending(w *vfcnet.World) string {
	var scores []int
	for _, p := range w.Players() {
		scores = append(scores, p.Score)
	}
	return fmt.Sprintf("tick %d, scores %v", w.Tick(), scores)
}

// saveRecording stores a minute of play. The file's comment holds the arithmetic and how the match stood at the end.
func saveRecording(t *testing.T, game *vfcnet.Game) {
	var recording bytes.Buffer
	m := vfctest.New(t, game, vfcnet.Settings{Setup: vfcnet.Setup{Seed: 7}, Bots: 2})
	finish := m.Record(&recording)
	m.Bots(2)
	m.Advance(time.Minute)
	if err := finish(); err != nil {
		t.Fatal(err)
	}
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	packer.Comment = arithmetic() + ": " + ending(m.World())
	must(packer.Write(recording.Bytes()))(t)
	path := filepath.Join("testdata", *release, game.Name+recordingSuffix)
	if err := errors.Join(packer.Close(), os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, packed.Bytes(), 0o644)); err != nil {
		t.Fatal(err)
	}
}

// openRecording returns a stored recording and its ending. It skips the test if this build rounds differently.
func openRecording(t *testing.T, path string) (recording []byte, wantEnding string) {
	file := must(gzip.NewReader(bytes.NewReader(must(os.ReadFile(path))(t))))(t)
	recordedOn, wantEnding, ok := strings.Cut(file.Comment, ": ")
	if !ok {
		t.Fatalf("%s has the comment %q", path, file.Comment)
	}
	if recordedOn != arithmetic() {
		t.Skipf("recorded on %s, and this is %s", recordedOn, arithmetic())
	}
	return must(io.ReadAll(file))(t), wantEnding
}

func TestEveryReleasesRecordingsReplay(t *testing.T) {
	for _, game := range games.Rules() {
		if *release != "" {
			saveRecording(t, game)
		}
		for _, path := range stored(t, game, recordingSuffix) {
			t.Run(path, func(t *testing.T) {
				recording, want := openRecording(t, path)
				replayed := must(vfcnet.Replay(bytes.NewReader(recording), games.Rules()...))(t)
				if got := ending(replayed.World); got != want || replayed.Game.Name != game.Name {
					t.Errorf("%s ends at %s, want %s", replayed.Game.Name, got, want)
				}
			})
		}
	}
}

// The first release's recording of the RTS was scripted to meet the rules that revision 2 changed.
func TestTheFirstRecordingOfTheRTSNeedsItsOwnRevision(t *testing.T) {
	recording, _ := openRecording(t, filepath.Join("testdata", "first", "rts"+recordingSuffix))
	// Its first message is a length of one byte, an array, tag 100, an array and the format. See docs/building/protocol.md.
	const formatAt = 4
	recording[formatAt] = 2
	relabelled := slices.Insert(recording, 1+int(recording[0]), 4, 0x92, 102, 0x91, 2)
	_, err := vfcnet.Replay(bytes.NewReader(relabelled), games.Rules()...)
	if err == nil || !strings.Contains(err.Error(), "parts from the recording") {
		t.Errorf("under revision 2: %v", err)
	}
}
