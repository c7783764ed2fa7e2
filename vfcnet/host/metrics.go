//go:build !js

package host

import (
	"net/http"
	"strconv"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// The metrics. Outside scripts rely on their names.
var (
	matchesGauge   = describeMetric("matches", "Matches that are running.")
	clientsGauge   = describeMetric("clients", "Clients that are connected, spectators included.")
	roundSeconds   = describeMetric("round_seconds", "Time taken by a round of play and its ticks.")
	delaySeconds   = describeMetric("round_delay_seconds", "How long after its time a round was ready for the sockets.")
	lateCounter    = describeMetric("late_rounds_total", "Rounds that were not ready until the next was due.")
	bytesCounter   = describeMetric("bytes_total", "Bytes of encoded messages, down to clients or up from them.", "direction")
	updatesCounter = describeMetric("updates_total", "Objects sent, by zone, counted from 1.", "zone")
	missedCounter  = describeMetric("missed_bounds_total", "Bounds that were not kept, because a client was too far behind.")
)

func describeMetric(name, help string, labels ...string) *prometheus.Desc {
	return prometheus.NewDesc("vfc_"+name, help, append([]string{"game"}, labels...), nil)
}

func metricsHandler(server *vfcnet.Server) http.Handler {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collector{server}, collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	return promhttp.HandlerFor(registry, promhttp.HandlerOpts{MaxRequestsInFlight: 4})
}

type collector struct{ server *vfcnet.Server }

// Describe leaves the collector unchecked, since which zones there are depends on the matches.
func (collector) Describe(chan<- *prometheus.Desc) {}

func (c collector) Collect(out chan<- prometheus.Metric) {
	for _, m := range c.server.Metrics() {
		count := func(desc *prometheus.Desc, n int64, labels ...string) {
			out <- prometheus.MustNewConstMetric(desc, prometheus.CounterValue, float64(n), append([]string{m.Game}, labels...)...)
		}
		out <- prometheus.MustNewConstMetric(matchesGauge, prometheus.GaugeValue, float64(m.Matches), m.Game)
		out <- prometheus.MustNewConstMetric(clientsGauge, prometheus.GaugeValue, float64(m.Clients), m.Game)
		out <- histogram(roundSeconds, m.Work, m.Game)
		out <- histogram(delaySeconds, m.Delay, m.Game)
		count(lateCounter, m.LateRounds)
		count(bytesCounter, m.BytesDown, "down")
		count(bytesCounter, m.BytesUp, "up")
		count(missedCounter, m.Missed)
		for zone, n := range m.Updates {
			count(updatesCounter, n, strconv.Itoa(zone+1))
		}
	}
}

func histogram(desc *prometheus.Desc, h vfcnet.Histogram, game string) prometheus.Metric {
	buckets := map[float64]uint64{}
	for _, b := range h.Buckets {
		buckets[b.Limit.Seconds()] = uint64(b.Count)
	}
	return prometheus.MustNewConstHistogram(desc, uint64(h.Count), h.Sum.Seconds(), buckets, game)
}
