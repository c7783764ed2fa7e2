//go:build !js

package cli

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// visitLog serves a suite that admits by join data and query, sends it one good bot and one bad, and returns the log.
func visitLog(t *testing.T, flags string) string {
	t.Helper()
	s := games.Suite()
	s.JoinData = func(string) string { return "hush-data" }
	s.Configure = func(config *vfcnet.Config) {
		config.Admit = func(_ context.Context, a vfcnet.Applicant) (vfcnet.Identity, error) {
			if a.Data != "hush-data" || a.Query.Get("key") != "hush&query" {
				return vfcnet.Identity{}, errors.New("you need an invitation")
			}
			return vfcnet.Identity{Name: `Ann "A"`}, nil
		}
	}
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	printed, stdout := io.Pipe()
	var log strings.Builder
	status := make(chan int)
	go func() {
		arguments := strings.Fields("serve --listen 127.0.0.1:0 --no-discovery --mode coop " + flags)
		status <- Run(ctx, s, arguments, &Terminal{Stdout: stdout, Stderr: &log})
	}()
	line, err := bufio.NewReader(printed).ReadString('\n')
	must(t, err)
	address := regexp.MustCompile(`127\.0\.0\.1:\d+`).FindString(line)
	for query, want := range map[string]string{"?key=hush%26query": "Playing with 1", "?key=hush": "You need an invitation."} {
		var told strings.Builder
		Run(ctx, s, []string{"bots", address + query, "--duration", "20ms"}, &Terminal{Stdout: io.Discard, Stderr: &told})
		if !strings.Contains(told.String(), want) {
			t.Errorf("with %s: %q, want %q", query, &told, want)
		}
	}
	stop()
	<-status
	if strings.Contains(log.String(), "hush") {
		t.Errorf("a secret is logged: %s", &log)
	}
	return log.String()
}

func TestServeLogsAsText(t *testing.T) {
	if log := visitLog(t, ""); !strings.Contains(log, `msg=joined match=1`) || !strings.Contains(log, "msg=refused address=127.0.0.1") {
		t.Errorf("got %s", log)
	}
	if log := visitLog(t, "--log-level warn"); strings.Contains(log, "level=INFO") {
		t.Errorf("turned down, got %s", log)
	}
}

func TestEveryLineOfAJSONLogIsJSON(t *testing.T) {
	seen := map[string]bool{}
	for line := range strings.Lines(visitLog(t, "--log json")) {
		var record struct{ Level, Msg, Name string }
		must(t, json.Unmarshal([]byte(line), &record))
		seen[record.Level] = true
		seen[record.Msg+" "+record.Name] = true
	}
	// The warning is the note that --mode applies to only some games.
	for _, want := range []string{`joined Ann "A"`, `left Ann "A"`, "refused Bot", "WARN"} {
		if !seen[want] {
			t.Errorf("no %s among %v", want, seen)
		}
	}
}
