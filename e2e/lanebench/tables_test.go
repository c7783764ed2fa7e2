//go:build e2e && linux

package lanebench

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/e2e/lanebench/timing"
)

// table is a Markdown table with a row for each comparison.
type table struct {
	title    string
	headings []string
	cells    func(websocket, auto *match) []string
}

var tables = []table{
	{
		"Stalls and late inputs",
		[]string{
			"Stalled: websocket",
			"auto",
			"Ratio",
			"auto, once open",
			"Late inputs: websocket",
			"auto",
			"Lane opened after",
			"Open for",
			"At the end",
			"Resumes",
		},
		func(websocket, auto *match) []string {
			end := auto.samples[timing.Ended]
			return []string{
				percent(websocket.stalledShare()), percent(auto.stalledShare()), ratio(auto.stalledShare(), websocket.stalledShare()),
				auto.stalledOnceOpen(), websocket.lateInputs(), auto.lateInputs(),
				auto.openedAfter(), percent(share(end.LaneOpen, end.Elapsed)), end.Stats.Lane.String(),
				fmt.Sprintf("%d, %d", websocket.samples[timing.Ended].Stats.Resumes, end.Stats.Resumes),
			}
		},
	},
	{
		"Counted IP bytes a second",
		[]string{"Down: websocket", "auto", "Up: websocket", "auto", "Ratio of both ways", "Message bytes: websocket", "auto"},
		func(websocket, auto *match) []string {
			without := websocket.ratesSince(timing.Started)
			with := auto.ratesSince(timing.Started)
			return []string{
				whole(without.down), whole(with.down), whole(without.up), whole(with.up),
				ratio(with.down+with.up, without.down+without.up), whole(without.messages), whole(with.messages),
			}
		},
	},
	{
		"The client's own figures, with the measured ones in brackets. Wire bytes count from when the lane opened, if it did",
		[]string{"Stalled: websocket", "auto", "Mean loss: websocket", "auto", "Wire bytes of auto: down", "up"},
		func(websocket, auto *match) []string {
			since := timing.Started
			if auto.reached(timing.Opened) {
				since = timing.Opened
			}
			r := auto.ratesSince(since)
			return []string{
				websocket.ownStalledShare(), auto.ownStalledShare(), websocket.ownLoss(), auto.ownLoss(),
				beside(whole(r.estimatedDown), whole(r.down)), beside(whole(r.estimatedUp), whole(r.up)),
			}
		},
	},
}

func printTables(t *testing.T, p platform, rows []*comparison) {
	load, err := os.ReadFile("/proc/loadavg")
	must(t, err)
	congestionControl, err := os.ReadFile("/proc/sys/net/ipv4/tcp_congestion_control")
	must(t, err)
	fmt.Printf("## %s\n\nPlayed for %v with seed %d and a round trip of %v. TCP uses %s. The load average is %s.\n\n",
		p.name, *playTime, *seed, 2*delay, strings.TrimSpace(string(congestionControl)), strings.Fields(string(load))[0])
	for _, table := range tables {
		fmt.Printf("%s:\n\n| Game | Loss | %s |\n", table.title, strings.Join(table.headings, " | "))
		fmt.Println(strings.Repeat("|---", 2+len(table.headings)) + "|")
		for _, row := range rows {
			fmt.Printf("| %s | %s | %s |\n", row.game, row.link.name, strings.Join(table.cells(&row.websocket, &row.auto), " | "))
		}
		fmt.Println()
	}
}

func (m *match) stalledShare() float64 {
	end := m.samples[timing.Ended]
	return share(end.Stalled, end.Elapsed)
}

func (m *match) stalledOnceOpen() string {
	if !m.reached(timing.Opened) {
		return ""
	}
	from := m.samples[timing.Opened]
	to := m.samples[timing.Ended]
	return percent(share(to.Stalled-from.Stalled, to.Elapsed-from.Elapsed))
}

func (m *match) ownStalledShare() string {
	stats := m.samples[timing.Ended].Stats
	return beside(percent(share(stats.Stalled, stats.Played)), percent(m.stalledShare()))
}

func (m *match) ownLoss() string {
	start := m.samples[timing.Started].down
	end := m.samples[timing.Ended]
	dropped := end.down.TCP.Dropped + end.down.UDP.Dropped
	sent := end.down.TCP.Packets + end.down.UDP.Packets - start.TCP.Packets - start.UDP.Packets
	return beside(percent(end.MeanLoss), percent(float64(dropped)/float64(sent)))
}

func (m *match) lateInputs() string {
	return fmt.Sprintf("%.0f of %.0f", m.metrics.Sum("vfc_late_inputs_total"), m.metrics.Sum("vfc_inputs_total"))
}

func (m *match) openedAfter() string {
	if !m.reached(timing.Opened) {
		return "never"
	}
	return fmt.Sprintf("%.1f s", m.samples[timing.Opened].Elapsed.Seconds())
}

// rates are in bytes a second.
type rates struct {
	down, up                   float64 // counted on the link
	estimatedDown, estimatedUp float64 // by the client
	messages                   float64 // both ways
}

// ratesSince returns the rates from an event to the end.
func (m *match) ratesSince(event string) rates {
	from := m.samples[event]
	to := m.samples[timing.Ended]
	seconds := (to.Elapsed - from.Elapsed).Seconds()
	return rates{
		down:          float64(to.down.Bytes()-from.down.Bytes()) / seconds,
		up:            float64(to.up.Bytes()-from.up.Bytes()) / seconds,
		estimatedDown: float64(to.Stats.WireBytesDown-from.Stats.WireBytesDown) / seconds,
		estimatedUp:   float64(to.Stats.WireBytesUp-from.Stats.WireBytesUp) / seconds,
		messages:      float64(to.Stats.BytesDown+to.Stats.BytesUp-from.Stats.BytesDown-from.Stats.BytesUp) / seconds,
	}
}

func share(part, total time.Duration) float64 { return part.Seconds() / total.Seconds() }

func percent(share float64) string { return fmt.Sprintf("%.2f%%", 100*share) }

func whole(number float64) string { return fmt.Sprintf("%.0f", number) }

func beside(own, measured string) string { return own + " (" + measured + ")" }

func ratio(a, b float64) string {
	if b == 0 {
		return "none"
	}
	return fmt.Sprintf("%.2f", a/b)
}
