//go:build e2e && linux

package rig

import (
	"os/exec"
	"strconv"
	"strings"
	"time"
)

// metricsInterval is longer than pollInterval, because each reading starts a process.
const metricsInterval = 250 * time.Millisecond

// Metrics is a server's /metrics, by name with labels, such as `vfc_clients{game="rts"}`.
type Metrics map[string]float64

// Sum adds up the series whose name and labels contain all the given texts.
func (m Metrics) Sum(texts ...string) (sum float64) {
	for series, value := range m {
		matches := true
		for _, text := range texts {
			matches = matches && strings.Contains(series, text)
		}
		if matches {
			sum += value
		}
	}
	return sum
}

// Metrics reads those of the server that runs on this machine at the default port. The request crosses no [Link].
func (m Machine) Metrics() Metrics {
	m.t.Helper()
	curl := exec.Command("curl", "--silent", "--show-error", "--fail", "--noproxy", "*", "http://127.0.0.1:7117/metrics")
	output, err := m.enter(curl).CombinedOutput()
	if err != nil {
		m.t.Fatalf("reading the metrics: %v: %s", err, output)
	}
	metrics := Metrics{}
	for line := range strings.Lines(string(output)) {
		if strings.HasPrefix(line, "vfc_") {
			space := strings.LastIndexByte(line, ' ')
			metrics[line[:space]], err = strconv.ParseFloat(strings.TrimSpace(line[space:]), 64)
			must(m.t, err)
		}
	}
	return metrics
}

// AwaitMetrics waits until done accepts the [Machine.Metrics], and returns them.
func (m Machine) AwaitMetrics(what string, done func(Metrics) bool) (metrics Metrics) {
	m.t.Helper()
	readings := time.Tick(metricsInterval)
	Await(m.t, what, func() bool {
		<-readings
		metrics = m.Metrics()
		return done(metrics)
	})
	return metrics
}
