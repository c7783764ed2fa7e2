//go:build e2e && linux

// Package lanebench compares the datagram lane with the WebSocket alone, over the kernel's own TCP and UDP on
// bad links. It is a measurement, which `make bench-lane` runs. docs/building/performance.md gives the method.
package lanebench

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/e2e/lanebench/timing"
	"github.com/vfc-arcade/arcade/e2e/rig"
)

var (
	playTime = flag.Duration("play", 0, "how long each match lasts")
	only     = flag.String("only", "", "a regular expression that chooses rows, such as native/rts/10%")
	seed     = flag.Uint64("seed", 1, "the seed of the worlds and of the losses")
)

const (
	delay = 50 * time.Millisecond // each way
	// patience is how much longer than its time of play a bot may take.
	patience = time.Minute
)

// namedLink is a link's conditions, with their name in the tables.
type namedLink struct {
	name string
	rig.Conditions
}

var (
	clean  = namedLink{"clean", rig.Conditions{Delay: delay}}
	loss5  = namedLink{"5%", rig.Conditions{Delay: delay, Loss: 0.05}}
	loss10 = namedLink{"10%", rig.Conditions{Delay: delay, Loss: 0.10}}
	bursty = namedLink{"5% in bursts", rig.Conditions{Delay: delay, Loss: 0.05, Burst: 80 * time.Millisecond}}
	narrow = namedLink{"5% at 64 kbit", rig.Conditions{Delay: delay, Loss: 0.05, Rate: 64_000}}
)

// serverBots fill each game's match around the one client.
var serverBots = map[string]int{"asteroids": 7, "pacman": 7, "rts": 3}

// comparison is a row of the tables: two matches that differ only in their client's transport.
type comparison struct {
	game            string
	link            namedLink
	websocket, auto match
}

func comparisons(game string, links ...namedLink) (rows []*comparison) {
	for _, link := range links {
		rows = append(rows, &comparison{game: game, link: link})
	}
	return rows
}

func TestMain(m *testing.M) {
	flag.Parse()
	if *playTime == 0 {
		fmt.Println("This is a measurement: run make bench-lane.")
		return
	}
	os.Exit(rig.Main(m))
}

func TestLane(t *testing.T) {
	programs := buildPrograms(t)
	links := []namedLink{clean, loss5, loss10, bursty, narrow}
	measure(t, native, programs,
		slices.Concat(comparisons("asteroids", links...), comparisons("pacman", clean, loss10), comparisons("rts", clean, loss10)))
	measure(t, chromium, programs, slices.Concat(comparisons("asteroids", links...), comparisons("rts", loss10)))
}

// measure plays the rows that -only chooses, and prints their tables.
func measure(t *testing.T, p platform, programs string, rows []*comparison) {
	pattern, err := regexp.Compile(*only)
	must(t, err)
	rows = slices.DeleteFunc(
		rows,
		func(row *comparison) bool { return !pattern.MatchString(p.name + "/" + row.game + "/" + row.link.name) },
	)
	if len(rows) == 0 {
		return
	}
	for batch := range slices.Chunk(rows, p.rowsAtOnce) {
		if !t.Run(p.name, func(t *testing.T) { playAtOnce(t, p, programs, batch) }) {
			t.FailNow()
		}
	}
	printTables(t, p, rows)
}

// playAtOnce plays the rows' matches. Each has a server and a link of its own.
func playAtOnce(t *testing.T, p platform, programs string, rows []*comparison) {
	var matches []*match
	for _, row := range rows {
		row.websocket.prepare(t, p, programs, row, "websocket")
		row.auto.prepare(t, p, programs, row, "auto")
		matches = append(matches, &row.websocket, &row.auto)
	}
	for _, m := range matches {
		m.output = m.start()
	}
	deadline := time.Now().Add(*playTime + patience)
	for polls := time.Tick(50 * time.Millisecond); len(matches) > 0; <-polls {
		var playing []*match
		for _, m := range matches {
			m.poll(t)
			if !m.reached(timing.Ended) {
				playing = append(playing, m)
			}
		}
		matches = playing
		if len(matches) > 0 && time.Now().After(deadline) {
			t.Fatalf("%s has not ended:\n%s", matches[0].name, matches[0].output())
		}
	}
	for _, row := range rows {
		row.websocket.metrics = row.websocket.link.Server.Metrics()
		row.auto.metrics = row.auto.link.Server.Metrics()
	}
}

// match is one server and one client, with what was measured between them.
type match struct {
	name       string
	link       *rig.Link
	conditions rig.Conditions
	start      func() (output func() string)
	output     func() string
	samples    map[string]sample // by event
	metrics    rig.Metrics
}

// sample is a bot's report, with the link's counts at that time.
type sample struct {
	timing.Report
	down, up rig.Traffic
}

func (m *match) prepare(t *testing.T, p platform, programs string, row *comparison, transport string) {
	m.name = fmt.Sprintf("%s, %s, %s", row.game, row.link.name, transport)
	m.samples = map[string]sample{}
	m.link = rig.NewLink(t, rig.Topology{}, *seed)
	m.link.Server.Arcade("serve", "--no-discovery", "--allow-origin=http://"+m.link.Client.IP+pagePort,
		fmt.Sprint("--seed=", *seed), fmt.Sprint("--bots=", serverBots[row.game])).AwaitOutput(":7117/")
	// The client joins with no loss, so that every match starts at the same time.
	m.link.Set(rig.Conditions{Delay: delay})
	startBot := p.prepare(t, m.link, programs)
	m.conditions = row.link.Conditions
	m.start = func() func() string {
		return startBot("-server="+rig.PublicServerIP+":7117", "-game="+row.game, "-transport="+transport, "-play="+playTime.String())
	}
}

func (m *match) reached(event string) bool {
	_, found := m.samples[event]
	return found
}

// poll takes a sample for each new report. The link turns bad at the first.
func (m *match) poll(t *testing.T) {
	lines := strings.Split(m.output(), "\n")
	for _, line := range lines[len(m.samples) : len(lines)-1] {
		if m.reached(timing.Ended) {
			return
		}
		var s sample
		if err := json.Unmarshal([]byte(line), &s.Report); err != nil {
			t.Fatalf("%s: the bot says: %s", m.name, line)
		}
		s.down, s.up = m.link.Traffic()
		m.samples[s.Event] = s
		if s.Event == timing.Started {
			m.link.Set(m.conditions)
		}
	}
}
