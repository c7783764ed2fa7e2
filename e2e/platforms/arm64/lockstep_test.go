//go:build e2e && linux

package arm64

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/e2e/platforms/arm64/internal/lockstep"
	"github.com/vfc-arcade/arcade/vfcnet"
)

var (
	seeds   = flag.Uint("seeds", 25, "how many seeds' mazes and maps to compare")
	seconds = flag.Int("seconds", 20, "how long each match in lockstep lasts")
)

const (
	// tolerance is in world units. It is far above rounding, and far below the finest step that the wire carries.
	tolerance = 1e-6
	// resumedTicks is how long a restored match plays on.
	resumedTicks = 4 * vfcnet.TicksPerSecond
	peerTimeout  = 10 * time.Minute
)

// startPeer starts a job, and returns a function that waits for its report. It closes the pipes, which the peer then owns.
func (p processor) startPeer(t *testing.T, job lockstep.Job, pipes ...*os.File) (wait func() lockstep.Report) {
	t.Helper()
	input, err := json.Marshal(job)
	must(t, err)
	ctx, cancel := context.WithTimeout(t.Context(), peerTimeout)
	t.Cleanup(cancel)
	reportPath := filepath.Join(t.TempDir(), "report.json")
	words := p.commandLine("peer", reportPath)
	var output bytes.Buffer
	command := exec.CommandContext(ctx, words[0], words[1:]...)
	command.Stdin = bytes.NewReader(input)
	command.Stdout = &output
	command.Stderr = &output
	command.ExtraFiles = pipes
	must(t, command.Start())
	for _, pipe := range pipes {
		must(t, pipe.Close())
	}
	return func() (report lockstep.Report) {
		t.Helper()
		if err := command.Wait(); err != nil {
			t.Errorf("the %s %s: %v\n%s", p, job.Role, err, &output)
			return report
		}
		data, err := os.ReadFile(reportPath)
		must(t, errors.Join(err, json.Unmarshal(data, &report)))
		return report
	}
}

// session holds the reports from both ends of one match.
type session struct{ server, client lockstep.Report }

func playInLockstep(t *testing.T, server, client processor, job lockstep.Job) session {
	t.Helper()
	fromClient, toServer, err := os.Pipe()
	must(t, err)
	fromServer, toClient, err := os.Pipe()
	must(t, err)
	job.Role = lockstep.Server
	awaitServer := server.startPeer(t, job, fromClient, toClient)
	job.Role = lockstep.Client
	awaitClient := client.startPeer(t, job, fromServer, toServer)
	played := session{server: awaitServer(), client: awaitClient()}
	if t.Failed() {
		t.FailNow()
	}
	return played
}

// largestDifference compares two lists of errors, one by one.
func largestDifference(a, b []float64) (largest float64) {
	if len(a) != len(b) {
		return math.Inf(1)
	}
	for i := range a {
		largest = max(largest, math.Abs(a[i]-b[i]))
	}
	return largest
}

// largestDistance compares two worlds, object by object.
func largestDistance(a, b lockstep.Snapshot) (largest float64) {
	if a.Tick != b.Tick || len(a.Positions) != len(b.Positions) {
		return math.Inf(1)
	}
	for id, pos := range a.Positions {
		largest = max(largest, pos.Sub(b.Positions[id]).Len())
	}
	return largest
}

func summary(distances []float64) string {
	if len(distances) == 0 {
		return "none"
	}
	sorted := slices.Sorted(slices.Values(distances))
	n := len(sorted)
	return fmt.Sprintf("median %.6f, 95%% %.6f, worst %.6f of %d", sorted[n/2], sorted[n*95/100], sorted[n-1], n)
}

func TestPredictionAndCheckpointsCrossProcessors(t *testing.T) {
	t.Parallel()
	for _, game := range games {
		for server, other := range map[processor]processor{amd64: arm64, arm64: amd64} {
			t.Run(fmt.Sprintf("%s on %s", game, server), func(t *testing.T) {
				t.Parallel()
				job := lockstep.Job{Game: game, Ticks: *seconds * vfcnet.TicksPerSecond}
				equal := playInLockstep(t, server, server, job)
				mixed := playInLockstep(t, server, other, job)
				wantSameErrors(t, job, equal.client, mixed.client)

				resume := lockstep.Job{Game: game, Ticks: resumedTicks, Checkpoint: equal.server.Checkpoint, Ticket: equal.client.Ticket}
				stayed := playInLockstep(t, server, amd64, resume)
				moved := playInLockstep(t, other, amd64, resume)
				wantSamePlay(t, equal.server.Last, stayed.server, moved.server)
			})
		}
	}
}

// wantSameErrors compares a client on the server's processor with one on the other.
func wantSameErrors(t *testing.T, job lockstep.Job, equal, mixed lockstep.Report) {
	t.Helper()
	avatar := largestDifference(equal.AvatarErrors, mixed.AvatarErrors)
	replicas := largestDifference(equal.ReplicaErrors, mixed.ReplicaErrors)
	t.Logf("equal: avatar %s; replicas %s", summary(equal.AvatarErrors), summary(equal.ReplicaErrors))
	t.Logf("mixed: avatar %s; replicas %s", summary(mixed.AvatarErrors), summary(mixed.ReplicaErrors))
	t.Logf("largest difference: avatar %.2g, replicas %.2g", avatar, replicas)
	if avatar > tolerance || replicas > tolerance {
		t.Error("the client on the other processor has other errors")
	}
	hasAvatar := job.Game != "rts"
	hasMoved := slices.ContainsFunc(equal.ReplicaErrors, func(distance float64) bool { return distance > 0 })
	if !hasMoved || (hasAvatar && len(equal.AvatarErrors) < job.Ticks/2) {
		t.Error("too little was measured")
	}
}

// wantSamePlay compares a checkpoint restored on the processor that saved it with the same one restored on the other.
func wantSamePlay(t *testing.T, saved lockstep.Snapshot, stayed, moved lockstep.Report) {
	t.Helper()
	if len(saved.Positions) == 0 || moved.First.Tick != saved.Tick || !maps.Equal(moved.First.Positions, saved.Positions) {
		t.Errorf("saved %v, and restored %v", saved, moved.First)
	}
	played := moved.Last.Tick - saved.Tick
	apart := largestDistance(stayed.Last, moved.Last)
	t.Logf("%d ticks after the checkpoint, %d objects are at most %.2g apart", played, len(moved.Last.Positions), apart)
	if played < resumedTicks/2 || apart > tolerance {
		t.Error("the match plays on differently on the other processor")
	}
}

func TestTheComparisonCatchesAClientWithAnotherMaze(t *testing.T) {
	t.Parallel()
	job := lockstep.Job{Game: "pacman", Ticks: 20 * vfcnet.TicksPerSecond}
	right := playInLockstep(t, amd64, amd64, job).client
	job.WrongSeed = true
	wrong := playInLockstep(t, amd64, amd64, job).client
	difference := largestDifference(right.AvatarErrors, wrong.AvatarErrors)
	if difference <= tolerance || math.IsInf(difference, 1) {
		t.Errorf("the errors differ by %g", difference)
	}
}

func TestBothProcessorsMakeTheSameMazesAndMaps(t *testing.T) {
	t.Parallel()
	job := lockstep.Job{Role: lockstep.Generator, Seeds: uint32(*seeds)}
	want := amd64.startPeer(t, job)().Digests
	got := arm64.startPeer(t, job)().Digests
	distinct := map[string]bool{}
	for name, digest := range want {
		distinct[digest] = true
		if got[name] != digest {
			t.Errorf("%s differs", name)
		}
	}
	const perSeed = 4 // a maze, and a map of each size
	if len(distinct) != perSeed*int(*seeds) {
		t.Errorf("%d seeds give %d different results", *seeds, len(distinct))
	}
}
