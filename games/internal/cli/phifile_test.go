//go:build !js

package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/phifile"
)

func writePhi(t *testing.T, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "tuned.phi.json")
	must(t, os.WriteFile(path, data, 0o644))
	return path
}

func TestAPhiFileGoesToItsGameUnderTheFlags(t *testing.T) {
	all := games.Rules()
	for _, tuned := range all {
		sets := tuned.Layout(vfcnet.Setup{Seats: tuned.Seats}).Phi
		sets[0].Zones[0].EstimationPoints = 11
		flags := matchFlags{Round: 80 * time.Millisecond}
		must(t, flags.Phi.UnmarshalText([]byte(writePhi(t, phifile.File{Phi: sets, Model: phi.Reckon, Round: time.Second}.Bytes()))))
		server, err := flags.newServer(vfcnet.Config{Games: all})
		must(t, err)
		for _, game := range all {
			client := vfcnet.Connect(server.Dial, vfcnet.Join{Games: all, Game: game.Name, Start: true})
			playing := func() bool { return client.View() != nil && client.Status().Phase == vfcnet.PhaseActive }
			for ticker := time.Tick(time.Millisecond); !playing() && client.Err() == nil; {
				client.Update(<-ticker)
			}
			must(t, client.Err())
			points := client.View().Phi()[0].Zones[0].EstimationPoints
			status := client.Status()
			if (points == 11) != (game == tuned) || (status.Model == "reckon") != (game == tuned) || status.Setup.Round != flags.Round {
				t.Errorf("with a file for %s, %s has %d points and %+v", tuned.Name, game.Name, points, status)
			}
			client.Close()
		}
		server.Close()
	}
}

func TestAWrongPhiFileIsExplained(t *testing.T) {
	set := func(kinds ...string) string {
		return writePhi(t, phifile.File{Phi: phi.Phi{{Kinds: kinds, Zones: []phi.Zone{{Radius: 5}}}}}.Bytes())
	}
	for want, path := range map[string]string{
		"must list sets": set(), `the kind "ghost"`: set("ghost"), "keeps them apart": set("ship", "rock"),
		"line 1": writePhi(t, []byte("{]")), "absent.json": filepath.Join(t.TempDir(), "absent.json"),
	} {
		if got := arcade(t, "play", "asteroids", "--phi", path); got.status != exitUsage || !strings.Contains(got.stderr, want) {
			t.Errorf("got %+v; want %q", got, want)
		}
	}
}
