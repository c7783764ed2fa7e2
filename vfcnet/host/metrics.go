//go:build !js

package host

import (
	"net"
	"net/http"
	"strconv"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// The metrics. Outside scripts rely on their names.
var (
	matchesGauge      = describeMetric("matches", "Matches that are running.")
	clientsGauge      = describeMetric("clients", "Clients that are connected, spectators included.")
	roundSeconds      = describeMetric("round_seconds", "Time taken by a round of play and its ticks.")
	delaySeconds      = describeMetric("round_delay_seconds", "How long after its time a round was ready for the sockets.")
	lateCounter       = describeMetric("late_rounds_total", "Rounds that were not ready until the next was due.")
	bytesCounter      = describeMetric("bytes_total", "Bytes of encoded messages, down to clients or up from them.", "direction")
	updatesCounter    = describeMetric("updates_total", "Objects sent, by zone, counted from 1.", "zone")
	missedCounter     = describeMetric("missed_bounds_total", "Bounds that were not kept, because a client was too far behind.")
	inputsCounter     = describeMetric("inputs_total", "Inputs and orders from clients.")
	lateInputsCounter = describeMetric("late_inputs_total", "Inputs and orders that came after their tick had run.")
)

// The metrics of connections, which belong to no one game.
var (
	connectionsGauge = prometheus.NewDesc(
		"vfc_connections",
		"Connections that have a seat or watch, by the path in use.",
		[]string{"path"},
		nil,
	)
	connectedCounter = describeLinkMetric("connection_seconds_total", "The time of all those connections.")
	stalledCounter   = describeLinkMetric("stalled_seconds_total", "The time for which clients report a round more than 100 ms overdue.")
	openedCounter    = describeLinkMetric("lanes_opened_total", "Datagram lanes that have been opened.")
	datagramsCounter = describeLinkMetric("lane_datagrams_total", "Datagrams from clients that arrived.")
	lostCounter      = describeLinkMetric("lane_lost_total", "Datagrams from clients that were lost.")
)

func describeLinkMetric(name, help string) *prometheus.Desc {
	return prometheus.NewDesc("vfc_"+name, help, nil, nil)
}

func describeMetric(name, help string, labels ...string) *prometheus.Desc {
	return prometheus.NewDesc("vfc_"+name, help, append([]string{"game"}, labels...), nil)
}

const metricsRoute = "GET /metrics"

// serveMetrics answers only /metrics on a listener, until stop is called.
func serveMetrics(listener net.Listener, server *vfcnet.Server) (stop func()) {
	routes := http.NewServeMux()
	routes.Handle(metricsRoute, metricsHandler(server))
	limits := server.Limits()
	web := &http.Server{
		Handler:        routes,
		ReadTimeout:    limits.Greeting,
		WriteTimeout:   responseTimeout,
		IdleTimeout:    idleTimeout,
		MaxHeaderBytes: maxHeaderBytes,
	}
	done := make(chan struct{})
	go func() {
		defer close(done)
		_ = web.Serve(newGate(listener, limits, nil)) // It ends when it is closed.
	}()
	return func() {
		_ = web.Close()
		<-done
	}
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
	collectLinks(out, c.server.LinkMetrics())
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
		count(inputsCounter, m.Inputs)
		count(lateInputsCounter, m.LateInputs)
		for zone, n := range m.Updates {
			count(updatesCounter, n, strconv.Itoa(zone+1))
		}
	}
}

func collectLinks(out chan<- prometheus.Metric, m vfcnet.LinkMetrics) {
	count := func(desc *prometheus.Desc, value float64) {
		out <- prometheus.MustNewConstMetric(desc, prometheus.CounterValue, value)
	}
	out <- prometheus.MustNewConstMetric(connectionsGauge, prometheus.GaugeValue, float64(m.Connections-m.Lanes), "websocket")
	out <- prometheus.MustNewConstMetric(connectionsGauge, prometheus.GaugeValue, float64(m.Lanes), "webrtc")
	count(connectedCounter, m.Connected.Seconds())
	count(stalledCounter, m.Stalled.Seconds())
	count(openedCounter, float64(m.Opened))
	count(datagramsCounter, float64(m.Datagrams))
	count(lostCounter, float64(m.Lost))
}

func histogram(desc *prometheus.Desc, h vfcnet.Histogram, game string) prometheus.Metric {
	buckets := map[float64]uint64{}
	for _, b := range h.Buckets {
		buckets[b.Limit.Seconds()] = uint64(b.Count)
	}
	return prometheus.MustNewConstHistogram(desc, uint64(h.Count), h.Sum.Seconds(), buckets, game)
}
