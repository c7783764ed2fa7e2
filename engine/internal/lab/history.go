package lab

import (
	"github.com/vfc-arcade/arcade/engine/internal/netstatus"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	sampleInterval = 0.2 // seconds
	maxSamples     = 100 // the width of a graph
	// rateSpan is the ticks over which bytes are averaged.
	rateSpan = vfcnet.TicksPerSecond
)

// sample holds the measurements of one moment.
type sample struct {
	bytes, basic float64 // per second; basic is 0 if it is not measured
	// wire and basicWire estimate the same as IP bytes. Basic is given only as many packets
	// as were really received, so basicWire is a lower bound.
	wire, basicWire float64
	roundTrip, lag  float64 // milliseconds
	// The totals so far, and how many came since the last sample.
	rollbacks, missed       int
	newRollbacks, newMissed float64
	errors                  [][]vfcnet.ZoneError

	laneOpen    bool
	loss        float64 // a share of the recent packets
	stalled     float64 // a share of the time since the last sample
	stallTotals netstatus.StallReading
}

// history is what the graphs show.
type history struct {
	recent  []*vfcnet.Lab // the reports of the last rateSpan
	samples []sample
	due     float64 // on the monitor's clock
}

func (h *history) addReport(report *vfcnet.Lab) {
	if len(h.recent) > 0 {
		last := h.recent[len(h.recent)-1]
		if last.Tick == report.Tick { // The world is paused.
			return
		}
		// The byte counters restart on a new connection, and on the next node of a seamless world.
		if report.Basic < last.Basic || (report.Basic > 0 && last.Basic == 0) {
			h.recent = nil
		}
	}
	h.recent = append(h.recent, report)
	for len(h.recent) > rateSpan || (len(h.recent) > 2 && h.recent[1].Tick <= report.Tick-rateSpan) {
		h.recent = h.recent[1:]
	}
}

func (h *history) latest() sample {
	if len(h.samples) == 0 {
		return sample{}
	}
	return h.samples[len(h.samples)-1]
}

func (h *history) sample(report *vfcnet.Lab, stats vfcnet.Stats, now float64) {
	if now < h.due || len(h.recent) < 3 {
		return
	}
	h.due = max(h.due+sampleInterval, now)
	first := h.recent[0]
	last := h.recent[len(h.recent)-1]
	seconds := float64(last.Tick-first.Tick) * vfcnet.TickSeconds
	s := sample{
		bytes:       float64(last.Bytes-first.Bytes) / seconds,
		wire:        float64(last.WireBytes-first.WireBytes) / seconds,
		roundTrip:   1000 * stats.RoundTrip.Seconds(),
		lag:         1000 * report.LocalLag.Seconds(),
		rollbacks:   report.Rollbacks,
		missed:      stats.Missed,
		errors:      report.Errors,
		laneOpen:    stats.Lane == vfcnet.LaneOpen,
		loss:        stats.Loss,
		stallTotals: netstatus.ReadStalls(stats),
	}
	if first.Basic > 0 && last.Basic > 0 {
		s.basic = float64(last.Basic-first.Basic) / seconds
		headers := s.wire - s.bytes
		s.basicWire = s.basic + headers
	}
	if before := h.latest(); len(h.samples) > 0 {
		s.newRollbacks = float64(max(0, s.rollbacks-before.rollbacks))
		s.newMissed = float64(max(0, s.missed-before.missed))
		s.stalled = s.stallTotals.ShareSince(before.stallTotals)
	}
	h.samples = append(h.samples[max(0, len(h.samples)+1-maxSamples):], s)
}

func (h *history) peak(of func(*sample) float64) (peak float64) {
	for i := range h.samples {
		peak = max(peak, of(&h.samples[i]))
	}
	return peak
}
