//go:build e2e && linux

package lockstep

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

func serve(t *testing.T, job Job) Report {
	game := scriptFor(t, job.Game)
	node := vfctest.NewNode(t, vfcnet.Settings{Setup: vfcnet.Setup{Seed: 7}, Bots: 3}, game.rules())
	if job.Checkpoint != nil {
		node.Restore(job.Checkpoint)
	}
	snapshot := func() (s Snapshot) {
		synctest.Wait()
		for _, match := range node.Matches() {
			node.Inspect(match.ID, func(w *vfcnet.World) { s = game.snapshot(w) })
		}
		return s
	}
	report := Report{First: snapshot()}
	client := openLink(t)
	go node.Serve(client, "")
	for range job.Ticks {
		client.receive(t)
		time.Sleep(vfcnet.Tick)
		report.Last = snapshot()
		client.send(t, report.Last)
	}
	client.drain(t)
	report.Checkpoint = node.Checkpoint()
	return report
}
