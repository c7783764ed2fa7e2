//go:build !js

package webrtc

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"math/rand/v2"
	"net/netip"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/lane"
)

// ipOverhead is the size of the IPv4 and UDP headers.
const ipOverhead = 28

// wire delays and loses the packets between two paths, in memory.
type wire struct {
	delay time.Duration

	mu             sync.Mutex
	random         *rand.Rand
	loss           float64
	packets, bytes int
}

func newWire(roundTrip time.Duration, loss float64, seed uint64) *wire {
	return &wire{delay: roundTrip / 2, loss: loss, random: rand.New(rand.NewPCG(seed, 0))}
}

func (w *wire) setLoss(loss float64) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.loss = loss
}

// takeCounts returns the packets and IP bytes of both directions since the last call.
func (w *wire) takeCounts() (packets, size int) {
	w.mu.Lock()
	defer w.mu.Unlock()
	packets = w.packets
	size = w.bytes
	w.packets = 0
	w.bytes = 0
	return packets, size
}

func (w *wire) carry(packet []byte, to *path) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.packets++
	w.bytes += ipOverhead + len(packet)
	if w.random.Float64() >= w.loss {
		packet = bytes.Clone(packet)
		time.AfterFunc(w.delay, func() { to.deliver(packet) })
	}
}

// open runs the DTLS and SCTP handshakes over the wire.
func (w *wire) open(t *testing.T) (client, server lane.Channel) {
	t.Helper()
	self, err := clientIdentity()
	if err != nil {
		t.Fatal(err)
	}
	var near, far *path
	near = newPath(netip.AddrPort{}, func(packet []byte) { w.carry(packet, far) }, func() {})
	far = newPath(netip.AddrPort{}, func(packet []byte) { w.carry(packet, near) }, func() {})
	var accepting sync.WaitGroup
	var acceptErr error
	accepting.Go(func() { server, acceptErr = openChannel(t.Context(), far, self.fingerprint, self.server) })
	client, err = openChannel(t.Context(), near, self.fingerprint, self.client)
	accepting.Wait()
	if err := errors.Join(err, acceptErr); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = client.Close()
		_ = server.Close()
	})
	return client, server
}

func TestTheHandshakesSurviveLossAndDelay(t *testing.T) {
	for _, c := range []struct {
		roundTrip, limit time.Duration
		loss             float64
	}{
		{roundTrip: 100 * time.Millisecond, limit: 600 * time.Millisecond},
		{roundTrip: 100 * time.Millisecond, loss: 0.1, limit: 4 * time.Second},
		{roundTrip: 700 * time.Millisecond, limit: 4 * time.Second},
		{roundTrip: 700 * time.Millisecond, loss: 0.1, limit: 8 * time.Second},
	} {
		var times []time.Duration
		var sizes []int
		for seed := range uint64(10) {
			synctest.Test(t, func(t *testing.T) {
				w := newWire(c.roundTrip, c.loss, seed)
				start := time.Now()
				w.open(t)
				_, size := w.takeCounts()
				times = append(times, time.Since(start))
				sizes = append(sizes, size)
			})
		}
		slices.Sort(times)
		slices.Sort(sizes)
		t.Logf("round trip %v, loss %v: median %v and %d IP bytes, longest %v",
			c.roundTrip, c.loss, times[len(times)/2], sizes[len(sizes)/2], slices.Max(times))
		if slices.Max(times) > c.limit {
			t.Errorf("an opening took over %v", c.limit)
		}
	}
}

func TestAnAddressThatNeverListensGetsLessThanItSent(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		self, err := clientIdentity()
		if err != nil {
			t.Fatal(err)
		}
		ctx, cancel := context.WithTimeout(t.Context(), openTimeout)
		defer cancel()
		var sent, returned int
		far := newPath(netip.AddrPort{}, func(packet []byte) { returned += len(packet) }, func() {})
		near := newPath(netip.AddrPort{}, func(packet []byte) {
			if sent == 0 {
				sent = len(packet)
				far.deliver(packet)
			}
		}, func() {})
		var opening sync.WaitGroup
		opening.Go(func() { _, _ = openChannel(ctx, near, self.fingerprint, self.client) })
		opening.Go(func() { _, _ = openChannel(ctx, far, self.fingerprint, self.server) })
		opening.Wait()
		if returned == 0 || returned > sent {
			t.Errorf("one packet of %d bytes brought back %d", sent, returned)
		}
	})
}

// sendInterval gives 25 datagrams a second.
const sendInterval = 40 * time.Millisecond

// stream sends datagrams that hold the time of sending.
func stream(c lane.Channel, size int, duration time.Duration) (sent int) {
	datagram := make([]byte, size)
	for range duration / sendInterval {
		binary.BigEndian.PutUint64(datagram, uint64(time.Now().UnixNano()))
		c.Send(datagram)
		sent++
		time.Sleep(sendInterval)
	}
	return sent
}

// watch reads a stream. Its result closes the channel, and returns each datagram's age on arrival.
func watch(c lane.Channel) func() []time.Duration {
	var ages []time.Duration
	var reading sync.WaitGroup
	reading.Go(func() {
		for {
			datagram, err := c.Receive()
			if err != nil {
				return
			}
			ages = append(ages, time.Since(time.Unix(0, int64(binary.BigEndian.Uint64(datagram)))))
		}
	})
	return func() []time.Duration {
		time.Sleep(time.Second)
		_ = c.Close()
		reading.Wait()
		return ages
	}
}

func TestLossHoldsNoDatagramBack(t *testing.T) {
	for _, size := range []int{110, 1000} {
		synctest.Test(t, func(t *testing.T) {
			w := newWire(100*time.Millisecond, 0, 1)
			client, server := w.open(t)
			finish := watch(client)
			w.setLoss(0.1)
			sent := stream(server, size, 20*time.Second)
			ages := finish()
			if len(ages) < sent*8/10 || len(ages) == sent || slices.Max(ages) != w.delay {
				t.Errorf("%d of %d datagrams of %d bytes arrived, the slowest after %v", len(ages), sent, size, slices.Max(ages))
			}
		})
	}
}

func TestDatagramsFlowAtOnceAfterABlackout(t *testing.T) {
	for _, size := range []int{110, 600} {
		synctest.Test(t, func(t *testing.T) {
			w := newWire(100*time.Millisecond, 0, 1)
			client, server := w.open(t)
			finish := watch(client)
			sent := stream(server, size, time.Second)
			w.setLoss(1)
			stream(server, size, 5*time.Second)
			w.setLoss(0)
			sent += stream(server, size, 2*time.Second)
			ages := finish()
			if len(ages) != sent || slices.Max(ages) != w.delay {
				t.Errorf("%d of %d datagrams of %d bytes arrived, the slowest after %v", len(ages), sent, size, slices.Max(ages))
			}
		})
	}
}

func TestWhatADatagramCostsOnTheWire(t *testing.T) {
	const size = 112
	// The headers are 28 bytes of IPv4 and UDP, 29 of DTLS and 28 of SCTP. The rest is acknowledgements.
	const limit = 85 + 8
	for _, loss := range []float64{0, 0.1} {
		synctest.Test(t, func(t *testing.T) {
			w := newWire(100*time.Millisecond, 0, 1)
			client, server := w.open(t)
			time.Sleep(time.Second)
			w.takeCounts()
			time.Sleep(time.Minute)
			if packets, _ := w.takeCounts(); packets > 0 {
				t.Errorf("an idle channel sent %d packets", packets)
			}
			w.setLoss(loss)
			var upstream sync.WaitGroup
			upstream.Go(func() { stream(client, size, 20*time.Second) })
			sent := 2 * stream(server, size, 20*time.Second)
			upstream.Wait()
			packets, total := w.takeCounts()
			overhead := total/sent - size
			t.Logf("loss %v: %.2f packets and %d more IP bytes for each datagram", loss, float64(packets)/float64(sent), overhead)
			if overhead > limit {
				t.Errorf("that is over %d", limit)
			}
		})
	}
}
