package lane

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/link"
)

const ms = time.Millisecond

// message returns a round of at least four bytes that holds its number.
func message(number, size int) []byte {
	return append(binary.BigEndian.AppendUint32(nil, uint32(number)), bytes.Repeat([]byte{byte(number)}, max(0, size-4))...)
}

// randomSize is usually small, and sometimes more than a packet or more than the lane carries.
func randomSize(random *rand.Rand) int {
	if random.IntN(40) == 0 {
		return random.IntN(2 * MaxDatagram)
	}
	return random.IntN(200)
}

func newVirtual(clock *time.Duration, profile link.Profile, seed uint64) *Virtual {
	up := transport.NewDelayLine(clock, link.NewLine(profile, 2*seed))
	return NewVirtual(clock, up, transport.NewDelayLine(clock, link.NewLine(profile, 2*seed+1)))
}

func TestEachMessageArrivesOnceAndInOrderWhateverTheLaneDoes(t *testing.T) {
	var total, early int
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 1))
		profile := link.Profile{
			Delay: time.Duration(random.IntN(200)) * ms, Jitter: time.Duration(random.IntN(50)) * ms,
			Loss: 0.4 * random.Float64(), Burst: 8 * random.Float64(), Reorder: 0.3 * random.Float64(), Duplicate: 0.3 * random.Float64(),
		}
		var clock time.Duration
		v := newVirtual(&clock, profile, seed)
		v.OpenLane()
		var sent, received [2][][]byte
		for ; clock < 25*time.Second; clock += 10 * ms {
			for way, line := range []*VirtualLine{&v.Up, &v.Down} {
				for clock < 20*time.Second && random.IntN(4) == 0 {
					m := message(len(sent[way]), randomSize(random))
					sent[way] = append(sent[way], m)
					line.Send(m)
				}
				line.Deliver(func(m []byte) {
					received[way] = append(received[way], m)
					early += min(1, len(line.receiver.merger.ahead))
				})
			}
			switch random.IntN(600) {
			case 0:
				v.CloseLane()
			case 1, 2:
				v.OpenLane()
			}
			v.Flush()
		}
		for way := range sent {
			total += len(sent[way])
			if !slices.EqualFunc(sent[way], received[way], bytes.Equal) {
				t.Fatalf("seed %d: %d messages were sent, and %d other ones arrived", seed, len(sent[way]), len(received[way]))
			}
		}
	}
	t.Logf("%d of %d messages came first by the lane", early, total)
	if early < total/10 {
		t.Errorf("only %d of %d messages came first by the lane, so it was hardly tested", early, total)
	}
}

// pair is two open endpoints, between which a test carries the datagrams that it likes.
type pair struct {
	t                *testing.T
	now              time.Duration
	sender, receiver endpoint
	received         []int
}

func newPair(t *testing.T) *pair {
	p := &pair{t: t}
	p.sender.open(0)
	p.receiver.open(0)
	return p
}

func (p *pair) deliver(m []byte) { p.received = append(p.received, int(binary.BigEndian.Uint32(m))) }

// flush lets time pass, and returns the datagrams that an endpoint then sends.
func (p *pair) flush(e *endpoint, after time.Duration) (datagrams [][]byte) {
	p.now += after
	e.flush(p.now, func(d []byte) { datagrams = append(datagrams, bytes.Clone(d)) })
	return datagrams
}

func (p *pair) send(size int) [][]byte {
	p.sender.sent(p.now, message(int(p.sender.history.count), size))
	return p.flush(&p.sender, 0)
}

func (p *pair) carry(to *endpoint, datagrams [][]byte) {
	p.t.Helper()
	for _, d := range datagrams {
		if err := to.fromLane(p.now, d, p.deliver); err != nil {
			p.t.Fatal(err)
		}
	}
}

func (p *pair) expect(numbers ...int) {
	p.t.Helper()
	if !slices.Equal(p.received, numbers) {
		p.t.Fatalf("received %v, want %v", p.received, numbers)
	}
}

func TestALostMessageRidesWithTheNext(t *testing.T) {
	p := newPair(t)
	p.send(30)
	p.send(30)
	p.carry(&p.receiver, p.send(30))
	p.expect(0, 1, 2)
}

func TestTheLastMessageIsSentOnceMore(t *testing.T) {
	p := newPair(t)
	p.send(30)
	p.carry(&p.receiver, p.flush(&p.sender, repeatAfter))
	p.expect(0)
	if again := p.flush(&p.sender, repeatAfter); len(again) > 0 || p.sender.nextFlush() != never {
		t.Errorf("an idle lane sent %d more datagrams", len(again))
	}
}

func TestAGapAfterALongBurstIsRepairedOnRequest(t *testing.T) {
	p := newPair(t)
	p.send(30)
	p.flush(&p.sender, 2*repeatFor)
	p.carry(&p.receiver, p.send(30))
	p.expect()
	p.carry(&p.sender, p.flush(&p.receiver, 0))
	p.carry(&p.receiver, p.flush(&p.sender, 0))
	p.expect(0, 1)
}

func TestMessagesWaitForALargeOneThatComesByTheStream(t *testing.T) {
	p := newPair(t)
	p.carry(&p.receiver, p.send(maxMessage))
	p.carry(&p.receiver, p.send(maxMessage+1))
	p.carry(&p.receiver, p.send(30))
	p.expect(0)
	for number, size := range []int{maxMessage, maxMessage + 1} {
		if err := p.receiver.fromStream(p.now, message(number, size), p.deliver); err != nil {
			t.Fatal(err)
		}
	}
	p.expect(0, 1, 2)
}

func TestAcknowledgedMessagesAreNotRepeated(t *testing.T) {
	p := newPair(t)
	var last [][]byte
	for range 4 {
		last = p.send(200)
		p.carry(&p.receiver, last)
	}
	p.carry(&p.sender, p.flush(&p.receiver, 0))
	if next := p.send(200); len(next[0]) > 250 || len(last[0]) < 800 {
		t.Errorf("a datagram had %d bytes before the acknowledgement and %d after it", len(last[0]), len(next[0]))
	}
}

func TestAPeerCannotLie(t *testing.T) {
	p := newPair(t)
	p.carry(&p.receiver, p.send(30))
	if err := p.receiver.fromStream(0, message(0, 31), p.deliver); !errors.Is(err, errCopiesDiffer) {
		t.Errorf("a second copy of another size gave %v", err)
	}
	boast := datagram{acknowledged: 2}
	if err := p.sender.fromLane(0, boast.appendTo(nil), p.deliver); !errors.Is(err, errFalseAcknowledgement) {
		t.Errorf("a false acknowledgement gave %v", err)
	}
}

func TestAPeerThatUsesOnlyTheLaneIsHeldBack(t *testing.T) {
	p := newPair(t)
	for range 2 * maxAhead {
		p.carry(&p.receiver, p.send(1000))
	}
	held := p.receiver.merger.earlyBytes
	if len(p.received) != maxAhead || held > maxEarlyBytes || len(p.sender.history.kept) > maxHistory {
		t.Errorf("%d messages were delivered, %d bytes held and %d messages kept", len(p.received), held, len(p.sender.history.kept))
	}
}

func TestLossIsNotConfusedWithReorderingOrDuplicates(t *testing.T) {
	for _, profile := range []link.Profile{{Reorder: 0.3, Duplicate: 0.3}, {Loss: 0.1, Reorder: 0.3, Duplicate: 0.3}, {Loss: 0.1, Burst: 5}} {
		var clock time.Duration
		v := newVirtual(&clock, profile, 1)
		v.OpenLane()
		const count = 70_000 // The serial wraps round.
		for number := range count {
			clock += 20 * ms
			v.Down.Send(message(number, 10))
			v.Up.Send(message(number, 10))
			v.Flush()
			v.Down.Deliver(func([]byte) {})
			v.Up.Deliver(func([]byte) {})
		}
		if got := float64(v.Status().Lost) / count; math.Abs(got-profile.Loss) > 0.01 {
			t.Errorf("%+v: the loss was counted as %.3f", profile, got)
		}
	}
}

func FuzzDatagrams(f *testing.F) {
	whole := datagram{serial: 1, gap: true, acknowledged: 1, messages: [][]byte{{1}, {2, 3}}}
	later := datagram{serial: 900, first: 3, messages: [][]byte{{4}}}
	f.Add(whole.appendTo(nil), later.appendTo(nil))
	f.Add([]byte{0, 0, 0, 0, 0, 0, 0, 0, 0xff}, bytes.Repeat([]byte{0xff}, 20))
	f.Fuzz(func(t *testing.T, first, second []byte) {
		p := newPair(t)
		for range 3 {
			p.send(30)
		}
		delivered := int64(0)
		for _, data := range [][]byte{first, second, first} {
			err := p.sender.fromLane(p.now, data, func([]byte) { delivered++ })
			if _, malformed := parseDatagram(data); malformed != nil && err == nil {
				t.Fatal("a malformed datagram was accepted")
			}
			for _, answer := range p.flush(&p.sender, repeatAfter) {
				if _, err := parseDatagram(answer); err != nil {
					t.Fatalf("the answer %x: %v", answer, err)
				}
			}
		}
		if delivered != p.sender.merger.delivered {
			t.Fatalf("%d messages were delivered and %d counted", delivered, p.sender.merger.delivered)
		}
	})
}
