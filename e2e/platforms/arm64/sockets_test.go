//go:build e2e && linux

package arm64

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// arcade starts the product on this processor.
func (p processor) arcade(t *testing.T, arguments ...string) *rig.Process {
	t.Helper()
	words := p.commandLine("arcade", arguments...)
	path, err := exec.LookPath(words[0])
	must(t, err)
	return rig.Program(path).Start(t, words[1:]...)
}

func TestTheProductPlaysAcrossProcessors(t *testing.T) {
	t.Parallel()
	for server, client := range map[processor]processor{amd64: arm64, arm64: amd64} {
		t.Run(fmt.Sprintf("%s server, %s clients", server, client), func(t *testing.T) {
			url := server.arcade(t, "serve", "--listen=127.0.0.1:0").AwaitURL()
			for _, game := range games {
				transport := "websocket"
				if game == "asteroids" {
					transport = "webrtc"
				}
				playOverSockets(t, client, url, game, transport)
			}
		})
	}
}

// playOverSockets has two bots play until the server has run their match past the countdown.
func playOverSockets(t *testing.T, client processor, url, game, transport string) {
	t.Helper()
	bots := client.arcade(t, "bots", url, "--count=2", "--json", "--game="+game, "--transport="+transport)
	bots.AwaitOutput("Playing with 2 of 2")
	wantLanes := 0
	if transport == "webrtc" {
		wantLanes = 2
		rig.Await(t, "both lanes", func() bool { return bytes.Contains(get(t, url+"metrics"), []byte(`="webrtc"} 2`+"\n")) })
	}
	rig.Await(t, "the start of "+game, func() bool { return activeTick(t, url, game) > 0 })
	end := activeTick(t, url, game) + 5*vfcnet.TicksPerSecond
	rig.Await(t, "play in "+game, func() bool { return activeTick(t, url, game) >= end })
	status := bots.Stop(os.Interrupt)
	var totals struct {
		Connected int
		BytesDown int `json:"bytes_down"`
		LanesOpen int `json:"lanes_open"`
	}
	must(t, json.Unmarshal([]byte(bots.Stdout()), &totals))
	t.Logf("%s over %s: %+v", game, transport, totals)
	if status != 0 || totals.Connected != 2 || totals.BytesDown == 0 || totals.LanesOpen != wantLanes {
		t.Errorf("%s over %s ends with status %d and %+v", game, transport, status, totals)
	}
}

// activeTick returns the tick of a game's match, or 0 unless it is in play.
func activeTick(t *testing.T, url, game string) int {
	t.Helper()
	var matches []struct {
		Game, Phase string
		Tick        int
	}
	must(t, json.Unmarshal(get(t, url+"api/matches"), &matches))
	for _, match := range matches {
		if match.Game == game && match.Phase == vfcnet.PhaseActive.String() {
			return match.Tick
		}
	}
	return 0
}

func get(t *testing.T, url string) []byte {
	t.Helper()
	response, err := http.Get(url)
	must(t, err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	must(t, err)
	return body
}
