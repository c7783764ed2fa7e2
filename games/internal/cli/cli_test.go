//go:build !js

package cli

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// These tests run the commands, or the parts of them, that open no window.

// TestMain keeps the tests away from the user's own settings, on any system.
func TestMain(m *testing.M) {
	scratch, err := os.MkdirTemp("", "arcade-settings-")
	for _, name := range []string{"XDG_CONFIG_HOME", "HOME", "AppData"} {
		err = errors.Join(err, os.Setenv(name, scratch))
	}
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(scratch)
	m.Run()
}

type outcome struct {
	status         int
	stdout, stderr string
}

func arcade(t *testing.T, arguments ...string) outcome {
	var stdout, stderr strings.Builder
	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second)
	defer cancel()
	status := Run(ctx, games.Suite(), append(arguments, "--no-discovery"), &Terminal{Stdout: &stdout, Stderr: &stderr})
	return outcome{status, stdout.String(), stderr.String()}
}

// wantFailure checks for status 1 and a single line that says why.
func (o outcome) wantFailure(t *testing.T, why string) {
	t.Helper()
	if o.status != exitFailure || !strings.Contains(o.stderr, why) || strings.Count(o.stderr, "\n") != 1 {
		t.Errorf("got %+v; want one line with %q", o, why)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// startServe runs `arcade serve`, and returns the host and port that it prints.
func startServe(t *testing.T, flags ...string) (address string, stop func()) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	printed, stdout := io.Pipe()
	status := make(chan int, 1)
	go func() {
		defer stdout.Close()
		arguments := append([]string{"serve", "--listen", "127.0.0.1:0", "--no-discovery"}, flags...)
		status <- Run(ctx, games.Suite(), arguments, &Terminal{Stdout: stdout, Stderr: t.Output()})
	}()
	stop = sync.OnceFunc(func() {
		cancel()
		if got := <-status; got != exitSuccess {
			t.Errorf("serve ended with status %d", got)
		}
	})
	t.Cleanup(stop)
	line, err := bufio.NewReader(printed).ReadString('\n')
	must(t, err)
	return regexp.MustCompile(`127\.0\.0\.1:\d+`).FindString(line), stop
}

// joinedClient returns a client once it has a seat on the server, and a function that updates the client until a
// condition holds.
func joinedClient(t *testing.T, server string) (*vfcnet.Client, func(done func() bool)) {
	t.Helper()
	address, err := socket.ParseAddress(server)
	must(t, err)
	client := vfcnet.Connect(address.Dial, vfcnet.Join{Games: games.Rules()})
	t.Cleanup(client.Close)
	await := func(done func() bool) {
		t.Helper()
		deadline := time.Now().Add(30 * time.Second)
		for frames := time.Tick(vfcnet.Tick); !done(); client.Update(<-frames) {
			if client.Err() != nil || time.Now().After(deadline) {
				t.Fatalf("waited in vain: %v", client.Err())
			}
		}
	}
	await(client.Joined)
	return client, await
}

func TestWrongUsage(t *testing.T) {
	for line, want := range map[string]string{
		"plya":                                       `did you mean "play"`,
		"pacman":                                     `did you mean "play pacman"`,
		"play astroids":                              `did you mean "asteroids"`,
		"host Pac-Man":                               `did you mean "pacman"`,
		"serve --model rekon":                        `did you mean "reckon"`,
		"play asteroids --mode teams":                "ffa, coop",
		"--mode golf":                                "golf",
		"join --spectate":                            "need the server's address",
		"play":                                       "<game>",
		"serve --max-matches 0":                      "from 1 up",
		"serve --trust-proxy nginx":                  "10.0.0.0/8",
		"play chess":                                 "asteroids",
		"play asteroids --bost 2":                    `did you mean "--bots"`,
		"play asteroids --model wizard":              "predictive",
		"play asteroids --round 30ms":                "multiple of 20ms",
		"play asteroids --round fast":                "duration",
		"play asteroids --mode golf":                 "ffa, coop",
		"play asteroids --bots=-1":                   "bots",
		"play asteroids --seed=-1":                   "--seed",
		"play asteroids --max-players 999999":        "players",
		"host rts --internet --listen 127.0.0.1:0":   "leave out the loopback --listen",
		"serve --listen 7117":                        "write a port after a colon",
		"serve --allow-origin example.org":           "not an origin",
		"play asteroids --link 5g":                   "lan, wifi, 4g, 3g, gprs",
		"bots 127.0.0.1:0 --link delay=soon":         "delay=80ms",
		"join --link outage=8s":                      "longer period",
		"host asteroids --link 3g":                   "unknown flag",
		"serve --late-inputs never":                  "critical, correlation, timewarp",
		"serve --grace 0s":                           "from 1s to 1h",
		"host asteroids --resume-at ftp://127.0.0.1": "not a server's address",
		"join --list":                                "give the server's address",
		"join ftp://127.0.0.1":                       "not a server's address",
		"bots 127.0.0.1:0":                           "port",
		"bots 127.0.0.1:0 --count 0":                 "at least 1",
		"bots 127.0.0.1:0 --duration=-1s":            "negative",
		"bots 127.0.0.1:0 --game chess":              "asteroids",
	} {
		if got := arcade(t, strings.Fields(line)...); got.status != exitUsage || got.stdout != "" || !strings.Contains(got.stderr, want) {
			t.Errorf("arcade %s: %+v; want status 2 and %q", line, got, want)
		}
	}
}

func TestHelpAndVersion(t *testing.T) {
	for line, want := range map[string]string{"--help": "arcade join", "host --help": "arcade host rts", "version": ", protocol "} {
		if got := arcade(t, strings.Fields(line)...); got.status != exitSuccess || got.stderr != "" || !strings.Contains(got.stdout, want) {
			t.Errorf("arcade %s: %+v; want %q", line, got, want)
		}
	}
}

func TestABusyPort(t *testing.T) {
	address, _ := startServe(t)
	arcade(t, "serve", "--listen", address).wantFailure(t, "already in use")

	recording := filepath.Join(t.TempDir(), "match")
	arcade(t, "host", "asteroids", "--listen", address, "--record", recording).wantFailure(t, "already in use")
	if _, err := os.Stat(recording); err == nil {
		t.Error("an empty recording was left behind")
	}
}

func TestServersThatCannotBeJoined(t *testing.T) {
	notArcade := httptest.NewServer(http.NotFoundHandler())
	defer notArcade.Close()
	future := otherVersion(t)
	gone, stop := startServe(t)
	stop()
	for _, command := range []string{"join", "bots"} {
		arcade(t, command, gone).wantFailure(t, "cannot reach http://"+gone)
		arcade(t, command, notArcade.URL).wantFailure(t, "is not an arcade server")
		arcade(t, command, future).wantFailure(t, "protocol version")
	}
}

// otherVersion returns a real server to which every client seems one version ahead.
func otherVersion(t *testing.T) string {
	server, err := vfcnet.NewServer(vfcnet.Config{Games: games.Rules()})
	must(t, err)
	t.Cleanup(server.Close)
	web := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if conn, err := socket.Accept(w, r); err == nil {
			server.Serve(versionRaiser{conn}, "")
		}
	}))
	t.Cleanup(web.Close)
	return web.URL
}

// versionRaiser adds one to the version in a Hello, which is the byte after its magic word.
type versionRaiser struct{ vfcnet.Conn }

func (v versionRaiser) Read() ([]byte, error) {
	message, err := v.Conn.Read()
	if _, rest, isHello := bytes.Cut(message, []byte("vfc")); isHello {
		rest[0]++
	}
	return message, err
}

func TestServeAppliesItsFlags(t *testing.T) {
	flags := strings.Fields("--model reckon --round 160ms --mode coop --seed 9 --max-players 5 --bots 2 --fair")
	address, _ := startServe(t, flags...)
	client, _ := joinedClient(t, address)
	status := client.Status()
	if setup := status.Setup; !status.Fair || status.Model != "reckon" || setup.Round != 160*time.Millisecond ||
		setup.Options["mode"] != "coop" || setup.Seed != 9 || setup.Seats != 5 || len(client.Members()) != 3 {
		t.Errorf("got %+v with %+v", status, client.Members())
	}
}

func totalsOf(t *testing.T, o outcome) map[string]float64 {
	t.Helper()
	var totals map[string]float64
	must(t, json.Unmarshal([]byte(o.stdout), &totals))
	return totals
}

func TestBotsJoinOneMatchAndStartIt(t *testing.T) {
	address, _ := startServe(t)
	got := arcade(t, "bots", address, "--game", "asteroids", "--count", "4", "--duration", "1s", "--json")
	totals := totalsOf(t, got)
	// A client receives a thousand bytes only if the match has started and sent its first snapshot.
	if _, ok := totals["resumes"]; !ok || got.status != exitSuccess || totals["joined"] != 4 || totals["connected"] != 4 ||
		totals["bytes_down"] < 4000 || totals["bytes_up"] == 0 {
		t.Errorf("got %+v", got)
	}
	// A client's messages are much smaller than their headers.
	if totals["wire_bytes_down"] <= totals["bytes_down"] || totals["wire_bytes_up"] < 2*totals["bytes_up"] {
		t.Errorf("the wire's bytes lack their headers: %v", totals)
	}
}

func TestALockedMatchIsListedAndNeedsItsPassword(t *testing.T) {
	address, _ := startServe(t)
	leader, await := joinedClient(t, address)
	leader.SetPassword("sesame")
	leader.SetProfile("Zoë\x1b[2J\t李", 0, 0)
	await(func() bool { return leader.Status().Locked && strings.HasPrefix(leader.Member(1).Name, "Zoë") })

	list := arcade(t, "join", address, "--list")
	row := regexp.MustCompile(`(?m)^(http\S+match=1) +asteroids +1/16 +setup, locked +[\d.]+ ms +Zoë\[2J 李$`).
		FindStringSubmatch(list.stdout)
	if row == nil || !strings.Contains(list.stdout, "new match") {
		t.Fatalf("got %+v", list)
	}
	arcade(t, "join", row[1], "--password", "barley").wantFailure(t, "password")
	arcade(t, "bots", row[1]).wantFailure(t, "password")
	if got := arcade(t, "bots", row[1], "--password", "sesame", "--duration", "20ms"); got.status != exitSuccess {
		t.Errorf("with the password: %+v", got)
	}
}

func TestBotsFailIfTheyDoNotAllFit(t *testing.T) {
	address, _ := startServe(t, "--max-players", "2")
	got := arcade(t, "bots", address, "--count", "3", "--duration", "20ms", "--json")
	if got.status != exitFailure || totalsOf(t, got)["joined"] != 2 || !strings.Contains(got.stderr, "full") {
		t.Errorf("got %+v", got)
	}
}

func TestBotsFailIfTheServerStops(t *testing.T) {
	address, stop := startServe(t)
	watcher, await := joinedClient(t, address)
	finished := make(chan outcome, 1)
	go func() { finished <- arcade(t, "bots", address, "--name", "Probe", "--json") }()
	await(func() bool { return watcher.Member(2).Name == "Probe" && watcher.Member(2).Ready })
	stop()
	got := <-finished
	totals := totalsOf(t, got)
	if got.status != exitFailure || totals["joined"] != 1 || totals["connected"] != 0 ||
		!strings.Contains(got.stderr, "host has closed") {
		t.Errorf("got %+v", got)
	}
}

func TestReplay(t *testing.T) {
	simulation, err := vfcnet.NewSimulation(games.Rules()[0], vfcnet.Settings{Setup: vfcnet.Setup{Seed: 3}})
	must(t, err)
	var recording bytes.Buffer
	finish := simulation.Record(&recording)
	_, err = simulation.Join(vfcnet.Join{Start: true}, 0)
	must(t, err)
	simulation.Advance(time.Second)
	must(t, finish())
	path := filepath.Join(t.TempDir(), "match")
	ticks := regexp.MustCompile(`tick 5\d\b`)
	must(t, os.WriteFile(path, recording.Bytes(), 0o644))

	arcade(t, "play", "asteroids", "--record", path).wantFailure(t, "exists already")
	whole := arcade(t, "replay", path)
	if whole.status != exitSuccess || !ticks.MatchString(whole.stdout) {
		t.Fatalf("got %+v", whole)
	}

	recording.Bytes()[recording.Len()-1]++ // the last tick's digest
	must(t, os.WriteFile(path, recording.Bytes(), 0o644))
	arcade(t, "replay", path).wantFailure(t, "parts from the recording at "+ticks.FindString(whole.stdout))
	must(t, os.WriteFile(path, []byte("Dear diary"), 0o644))
	arcade(t, "replay", path).wantFailure(t, "not a recording")
	arcade(t, "replay", path+"-missing").wantFailure(t, "match-missing")
}
