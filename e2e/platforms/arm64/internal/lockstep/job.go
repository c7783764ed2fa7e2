//go:build e2e && linux

// Package lockstep runs a real server and a real client in two processes, each on its own virtual
// clock. They exchange one frame of messages a tick, so the result does not depend on the speed of either.
package lockstep

import (
	"encoding/json"
	"os"
	"testing"
	"testing/synctest"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// Role is what a process does.
type Role string

// The roles. A server and a client read frames from file descriptor 3, and write them to 4.
const (
	Server Role = "server"
	Client Role = "client"
	// Generator makes the mazes and maps of many seeds.
	Generator Role = "generator"
)

// Job is the work of one process.
type Job struct {
	Role  Role
	Game  string
	Ticks int
	// Seeds is how many seeds a generator tries.
	Seeds uint32
	// Checkpoint, if set, is the match that the server restores. The client then resumes with Ticket.
	Checkpoint []byte
	Ticket     string
	// WrongSeed makes a client lay out its world from another seed than the server's.
	WrongSeed bool
}

// Positions says where objects are.
type Positions map[vfcnet.ID]vfcnet.Vec

// Report is the result of a job.
type Report struct {
	// First and Last are a server's world before its first tick and after its last. Checkpoint is of Last.
	First, Last Snapshot
	Checkpoint  []byte

	// AvatarErrors has a client's error in each frame, and ReplicaErrors that of each replica in each round.
	// An error is the distance from the server's position for the same moment, in world units.
	AvatarErrors, ReplicaErrors []float64
	Ticket                      string

	// Digests has a generator's hash of each maze and map, by name.
	Digests map[string]string
}

// Snapshot is the server's world at one tick.
type Snapshot struct {
	Tick      int
	Positions Positions
}

// Run reads a job from the standard input, and writes its report to a file. Both are JSON.
func Run(t *testing.T, reportPath string) {
	var job Job
	must(t, json.NewDecoder(os.Stdin).Decode(&job))
	var report Report
	switch job.Role {
	case Server:
		synctest.Test(t, func(t *testing.T) { report = serve(t, job) })
	case Client:
		synctest.Test(t, func(t *testing.T) { report = play(t, job) })
	case Generator:
		report.Digests = digests(job.Seeds)
	default:
		t.Fatalf("unknown role %q", job.Role)
	}
	data, err := json.Marshal(report)
	must(t, err)
	must(t, os.WriteFile(reportPath, data, 0o600))
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
