package lab

import (
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	sampleGap = 0.2 // seconds
	samples   = 100 // which a graph shows
	// rateSpan is the ticks over which bytes are averaged.
	rateSpan = vfcnet.TicksPerSecond
)

// sample is the figures at one moment.
type sample struct {
	bytes, basic float64 // a second; basic is 0 if it is not measured
	// wire and basicWire estimate the same as IP bytes. Basic is given only as many packets
	// as were really received, so basicWire is a lower bound.
	wire, basicWire float64
	roundTrip, lag  float64 // milliseconds
	// The totals so far, and how many came since the last sample.
	rollbacks, missed       int
	newRollbacks, newMissed float64
	errors                  [][]vfcnet.ZoneError
}

// history is what the graphs show.
type history struct {
	recent  []*vfcnet.Lab // the reports of the last rateSpan
	samples []sample
	due     float64 // on the lab's clock
}

func (h *history) hear(report *vfcnet.Lab) {
	if n := len(h.recent); n > 0 && h.recent[n-1].Tick == report.Tick { // The world stands still.
		return
	} else if n > 0 && (report.Basic < h.recent[n-1].Basic || (report.Basic > 0 && h.recent[n-1].Basic == 0)) {
		// A new connection counts afresh, and so does the next node of a seamless world.
		h.recent = nil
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
	h.due = max(h.due+sampleGap, now)
	first := h.recent[0]
	last := h.recent[len(h.recent)-1]
	seconds := float64(last.Tick-first.Tick) * vfcnet.TickSeconds
	s := sample{
		bytes: float64(last.Bytes-first.Bytes) / seconds, errors: report.Errors,
		wire:      float64(last.WireBytes-first.WireBytes) / seconds,
		roundTrip: 1000 * stats.RoundTrip.Seconds(), lag: 1000 * report.LocalLag.Seconds(),
		rollbacks: report.Rollbacks, missed: stats.Missed,
	}
	if first.Basic > 0 && last.Basic > 0 {
		s.basic = float64(last.Basic-first.Basic) / seconds
		headers := s.wire - s.bytes
		s.basicWire = s.basic + headers
	}
	if before := h.latest(); len(h.samples) > 0 {
		s.newRollbacks = float64(max(0, s.rollbacks-before.rollbacks))
		s.newMissed = float64(max(0, s.missed-before.missed))
	}
	h.samples = append(h.samples[max(0, len(h.samples)+1-samples):], s)
}

func (h *history) peak(of func(*sample) float64) (peak float64) {
	for i := range h.samples {
		peak = max(peak, of(&h.samples[i]))
	}
	return peak
}
