//go:build e2e && linux

package rig

import (
	"io"
	"math/rand/v2"
	"slices"
	"sync"
	"time"
)

const (
	// maxQueueTime is the most that a narrow link buffers. It drops what would wait longer.
	maxQueueTime = time.Second
	// maxPacketsInFlight is far more than a game sends within any delay.
	maxPacketsInFlight = 4096
)

// Conditions describe each direction of a [Link].
type Conditions struct {
	// Delay is half of the round trip.
	Delay time.Duration
	// Loss is the share of packets that are dropped.
	Loss float64
	// Burst, when set, makes losses come together: everything is dropped for periods of this mean length.
	// They are measured in time, not in packets, so a sender cannot shorten them by sending more.
	Burst time.Duration
	// Rate is in bits a second, or 0 for no cap.
	Rate float64
	// BlockUDP drops every UDP packet in silence, as a firewall does.
	BlockUDP bool
}

// Traffic counts the IP packets that one machine has sent, including those that were then dropped.
type Traffic struct{ TCP, UDP Count }

// Count is the traffic of one protocol.
type Count struct{ Packets, Bytes, Dropped int }

// Bytes returns the bytes of both protocols.
func (t Traffic) Bytes() int { return t.TCP.Bytes + t.UDP.Bytes }

// relay carries packets from one machine to the other, in order.
type relay struct {
	from, to *router

	mutex      sync.Mutex
	conditions Conditions
	traffic    Traffic
	random     *rand.Rand
	// The current or next burst of loss.
	burstStart, burstEnd time.Time
	// busyUntil is when a narrow link will have sent all that it has queued.
	busyUntil time.Time
}

func newRelay(from, to *router, seed, stream uint64) *relay {
	return &relay{from: from, to: to, random: rand.New(rand.NewPCG(seed, stream))}
}

func (r *relay) set(conditions Conditions) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.conditions = conditions
	r.burstEnd = time.Now()
}

func (r *relay) counted() Traffic {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.traffic
}

// run carries packets until the source is closed.
func (r *relay) run(source io.Reader, destination io.Writer) {
	type delayed struct {
		packet  packet
		arrival time.Time
	}
	inFlight := make(chan delayed, maxPacketsInFlight)
	go func() {
		defer close(inFlight)
		buffer := make([]byte, 1<<16)
		for {
			size, err := source.Read(buffer)
			if err != nil {
				return
			}
			p := packet(slices.Clone(buffer[:size]))
			if !p.isTCPOrUDP() {
				continue
			}
			if arrival, arrives := r.send(p, time.Now()); arrives {
				r.from.sendOut(p)
				inFlight <- delayed{p, arrival}
			}
		}
	}()
	for next := range inFlight {
		time.Sleep(time.Until(next.arrival))
		if r.to.letIn(next.packet) {
			_, _ = destination.Write(next.packet) // It fails only when the test is over.
		}
	}
}

// send counts a packet, and decides whether and when it arrives.
func (r *relay) send(p packet, now time.Time) (arrival time.Time, arrives bool) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	count := &r.traffic.TCP
	if p.isUDP() {
		count = &r.traffic.UDP
	}
	count.Packets++
	count.Bytes += len(p)

	blocked := p.isUDP() && r.conditions.BlockUDP
	if blocked || r.busyUntil.Sub(now) > maxQueueTime {
		count.Dropped++
		return time.Time{}, false
	}
	if r.busyUntil.Before(now) {
		r.busyUntil = now
	}
	if r.conditions.Rate > 0 {
		r.busyUntil = r.busyUntil.Add(time.Duration(float64(8*len(p)) / r.conditions.Rate * float64(time.Second)))
	}
	if r.loses(now) {
		count.Dropped++
		return time.Time{}, false
	}
	return r.busyUntil.Add(r.conditions.Delay), true
}

func (r *relay) loses(now time.Time) bool {
	loss := r.conditions.Loss
	if r.conditions.Burst == 0 || loss == 0 {
		return r.random.Float64() < loss
	}
	meanBurst := float64(r.conditions.Burst)
	meanGap := meanBurst * (1 - loss) / loss
	for !now.Before(r.burstEnd) {
		r.burstStart = r.burstEnd.Add(time.Duration(r.random.ExpFloat64() * meanGap))
		r.burstEnd = r.burstStart.Add(time.Duration(r.random.ExpFloat64() * meanBurst))
	}
	return !now.Before(r.burstStart)
}
