//go:build e2e && linux

// Package e2e tests the product from outside, as its players meet it. It needs
// the tools that scripts/install-test-tools names, and the build tag e2e: run `make e2e`.
package e2e

import (
	"encoding/json"
	"net/http"
	"os"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

const anyPort = "--listen=127.0.0.1:0"

func TestMain(m *testing.M) { os.Exit(rig.Main(m)) }

type match struct {
	Game, Phase string
	Spectators  int
	Players     []struct{ Name string }
}

func matchesAt(t *testing.T, url string) (matches []match) {
	t.Helper()
	response, err := http.Get(url + "api/matches")
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if err := json.NewDecoder(response.Body).Decode(&matches); err != nil {
		t.Fatal(err)
	}
	return matches
}

func wantStatus(t *testing.T, what string, got, want int) {
	t.Helper()
	if got != want {
		t.Errorf("%s ended with status %d, want %d", what, got, want)
	}
}

// press waits for a button, and clicks it.
func press(p *rig.Player, label string) {
	button := p.AwaitItem("button", label)
	p.Click(rig.Left, button.X, button.Y)
}

// awaitPlay waits for the match's clock to run, since orders given during the countdown are dropped. Until then
// the clock shows a whole minute, or 14:57 in the RTS.
func awaitPlay(p *rig.Player) {
	p.Await("play", func(f rig.Frame) bool {
		return f.Scene == "match" && f.Has("text", ":5") && !f.Has("text", "14:57")
	})
}
