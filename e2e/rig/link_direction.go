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

// direction carries packets from one machine to the other, in order.
type direction struct {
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

func newDirection(from, to *router, seed, stream uint64) *direction {
	return &direction{from: from, to: to, random: rand.New(rand.NewPCG(seed, stream))}
}

func (d *direction) set(conditions Conditions) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.conditions = conditions
	d.burstEnd = time.Now()
}

func (d *direction) counted() Traffic {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	return d.traffic
}

// relay carries packets until the source is closed.
func (d *direction) relay(source io.Reader, destination io.Writer) {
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
			if arrival, arrives := d.send(p, time.Now()); arrives {
				d.from.sendOut(p)
				inFlight <- delayed{p, arrival}
			}
		}
	}()
	for next := range inFlight {
		time.Sleep(time.Until(next.arrival))
		if d.to.letIn(next.packet) {
			_, _ = destination.Write(next.packet) // It fails only when the test is over.
		}
	}
}

// send counts a packet, and decides whether and when it arrives.
func (d *direction) send(p packet, now time.Time) (arrival time.Time, arrives bool) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	count := &d.traffic.TCP
	if p.isUDP() {
		count = &d.traffic.UDP
	}
	count.Packets++
	count.Bytes += len(p)

	blocked := p.isUDP() && d.conditions.BlockUDP
	if blocked || d.busyUntil.Sub(now) > maxQueueTime {
		count.Dropped++
		return time.Time{}, false
	}
	if d.busyUntil.Before(now) {
		d.busyUntil = now
	}
	if d.conditions.Rate > 0 {
		d.busyUntil = d.busyUntil.Add(time.Duration(float64(8*len(p)) / d.conditions.Rate * float64(time.Second)))
	}
	if d.loses(now) {
		count.Dropped++
		return time.Time{}, false
	}
	return d.busyUntil.Add(d.conditions.Delay), true
}

func (d *direction) loses(now time.Time) bool {
	loss := d.conditions.Loss
	if d.conditions.Burst == 0 || loss == 0 {
		return d.random.Float64() < loss
	}
	meanBurst := float64(d.conditions.Burst)
	meanGap := meanBurst * (1 - loss) / loss
	for !now.Before(d.burstEnd) {
		d.burstStart = d.burstEnd.Add(time.Duration(d.random.ExpFloat64() * meanGap))
		d.burstEnd = d.burstStart.Add(time.Duration(d.random.ExpFloat64() * meanBurst))
	}
	return !now.Before(d.burstStart)
}
