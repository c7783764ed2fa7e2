//go:build !js

package games_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"flag"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phifile"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

var release = flag.String("release", "", "save a checkpoint, a φ file and a recording of each game in testdata, under this release's name")

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// stored returns the files that the releases have saved of a game.
func stored(t *testing.T, game *vfcnet.Game, suffix string) []string {
	paths := must(filepath.Glob(filepath.Join("testdata", "*", game.Name+suffix)))(t)
	if len(paths) == 0 {
		t.Errorf("no release has saved %s%s: run these tests with -release", game.Name, suffix)
	}
	return paths
}

// play runs a client on the virtual clock.
func play(t *testing.T, server *vfctest.Node, join vfcnet.Join, d time.Duration) *vfcnet.Client {
	client := vfcnet.Connect(server.Dial, join)
	t.Cleanup(client.Close)
	client.Autoplay()
	for range d / vfcnet.Tick {
		client.Update(<-time.After(vfcnet.Tick))
	}
	if client.Err() != nil || client.View() == nil {
		t.Fatalf("no play: %v", client.Err())
	}
	return client
}

// save stores a minute of play, with the player's ticket in the file's comment.
func save(t *testing.T, game *vfcnet.Game) {
	server := vfctest.NewNode(t, vfcnet.Settings{Setup: vfcnet.Setup{Seed: 7}, Bots: 2}, game)
	client := play(t, server, vfcnet.Join{Games: games.Rules(), Name: "Zoë", Password: "sesame", Start: true}, time.Minute)
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	packer.Comment = client.Ticket()
	must(packer.Write(server.Checkpoint()))(t)
	path := filepath.Join("testdata", *release, game.Name)
	tuned := phifile.File{Phi: client.View().Phi(), Model: game.AllModels()[0], Round: 80 * time.Millisecond}
	err := errors.Join(packer.Close(), os.MkdirAll(filepath.Dir(path), 0o755))
	err = errors.Join(err, os.WriteFile(path+".checkpoint.gz", packed.Bytes(), 0o644), os.WriteFile(path+".phi.json", tuned.Bytes(), 0o644))
	if err != nil {
		t.Fatal(err)
	}
}

// The server reports any saved field that it has to skip, and that report fails the test.
func TestEveryReleasesCheckpointsOpenWhole(t *testing.T) {
	for _, game := range games.Rules() {
		if *release != "" {
			synctest.Test(t, func(t *testing.T) { save(t, game) })
		}
		for _, path := range stored(t, game, ".checkpoint.gz") {
			synctest.Test(t, func(t *testing.T) {
				file := must(gzip.NewReader(bytes.NewReader(must(os.ReadFile(path))(t))))(t)
				server := vfctest.NewNode(t, vfcnet.Settings{}, games.Rules()...)
				tick := server.Restore(must(io.ReadAll(file))(t))
				client := play(t, server, vfcnet.Join{Games: games.Rules(), Ticket: file.Comment}, 2*time.Second)
				own := client.Member(client.Seat())
				status := client.Status()
				resumed := tick >= 55*vfcnet.TicksPerSecond && client.View().RoundTick() >= tick+vfcnet.TicksPerSecond
				sameMatch := client.Game().Name == game.Name && status.Locked && status.Setup.Seed == 7
				samePlayers := own.Name == "Zoë" && len(client.Members()) == 3
				if !resumed || !sameMatch || !samePlayers {
					t.Errorf("%s resumes at tick %d as %+v in %+v", path, tick, own, status)
				}
				revision := 0
				server.Inspect(server.Matches()[0].ID, func(w *vfcnet.World) { revision = w.Revision() })
				if filepath.Base(filepath.Dir(path)) == "first" && revision != 1 {
					t.Errorf("%s goes on under revision %d", path, revision)
				}
			})
		}
	}
}

func TestEveryReleasesPhiFilesOpenWhole(t *testing.T) {
	for _, game := range games.Rules() {
		for _, path := range stored(t, game, ".phi.json") {
			data := must(os.ReadFile(path))(t)
			file := must(phifile.Parse(data))(t)
			vfctest.NewNode(t, vfcnet.Settings{Setup: vfcnet.Setup{Round: file.Round}, Model: file.Model, Phi: file.Phi}, game)
			if again := string(file.Bytes()); again != strings.ReplaceAll(string(data), "\r", "") {
				t.Errorf("%s reads as %s", path, again)
			}
		}
	}
}
