//go:build !js

package sctp

import (
	"bytes"
	"errors"
	"io"
	"net"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/pion/logging"
	pion "github.com/pion/sctp"

	"github.com/vfc-arcade/arcade/vfcnet/internal/lane"
)

// pipe is one end of a connection in memory that keeps packets apart. It records what it writes, and can lose it.
type pipe struct {
	net.Conn

	in, out chan []byte
	closed  chan struct{}
	closing sync.Once

	mu      sync.Mutex
	losing  bool
	written [][]byte
}

func newPipes() (near, far *pipe) {
	there := make(chan []byte, 256)
	back := make(chan []byte, 256)
	return &pipe{in: back, out: there, closed: make(chan struct{})}, &pipe{in: there, out: back, closed: make(chan struct{})}
}

func (p *pipe) Read(buffer []byte) (int, error) {
	select {
	case packet := <-p.in:
		return copy(buffer, packet), nil
	case <-p.closed:
		return 0, io.EOF
	}
}

func (p *pipe) Write(packet []byte) (int, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.written = append(p.written, bytes.Clone(packet))
	if !p.losing {
		enqueue(p.out, bytes.Clone(packet))
	}
	return len(packet), nil
}

func (p *pipe) Close() error {
	p.closing.Do(func() { close(p.closed) })
	return nil
}

func (p *pipe) lose(losing bool) {
	synctest.Wait()
	p.mu.Lock()
	defer p.mu.Unlock()
	p.losing = losing
}

// takeTypes returns the types of the chunks written since the last call.
func (p *pipe) takeTypes() []byte {
	synctest.Wait()
	p.mu.Lock()
	defer p.mu.Unlock()
	var types []byte
	for _, packet := range p.written {
		for kind := range fields(packet[packetHeader:]) {
			types = append(types, byte(kind>>8))
		}
	}
	p.written = nil
	return types
}

// pair is our association, and a full implementation as its peer.
type pair struct {
	ours      *Association
	theirs    *pion.Association
	stream    *pion.Stream
	near, far *pipe
}

func withPair(t *testing.T, test func(t *testing.T, p pair)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		var p pair
		p.near, p.far = newPipes()
		var opening sync.WaitGroup
		var ourErr, err error
		opening.Go(func() { p.ours, ourErr = Open(t.Context(), p.near) })
		p.theirs, err = pion.ClientWithOptions(
			pion.WithNetConn(p.far),
			pion.WithLoggerFactory(&logging.DefaultLoggerFactory{Writer: io.Discard}),
		)
		opening.Wait()
		if err := errors.Join(ourErr, err); err != nil {
			t.Fatal(err)
		}
		defer func() { _ = errors.Join(p.ours.Close(), p.theirs.Close()) }()
		p.stream, err = p.theirs.OpenStream(0, pion.PayloadTypeWebRTCBinary)
		if err != nil {
			t.Fatal(err)
		}
		p.stream.SetReliabilityParams(true, pion.ReliabilityTypeRexmit, 0)
		test(t, p)
	})
}

func counting(size int) []byte {
	data := make([]byte, size)
	for i := range data {
		data[i] = byte(i % 251)
	}
	return data
}

func TestDatagramsCrossToAndFromAFullImplementation(t *testing.T) {
	withPair(t, func(t *testing.T, p pair) {
		buffer := make([]byte, lane.MaxDatagram)
		for _, size := range []int{1, 2, 3, 4, maxFragment, maxFragment + 1, lane.MaxDatagram} {
			datagram := counting(size)
			p.ours.Send(datagram)
			n, err := p.stream.Read(buffer)
			if err != nil || !bytes.Equal(buffer[:n], datagram) {
				t.Fatalf("of %d bytes the peer read %d, error %v", size, n, err)
			}
			_, _ = p.stream.WriteSCTP(datagram, payloadBinary)
			got, err := p.ours.Receive()
			if err != nil || !bytes.Equal(got, datagram) {
				t.Fatalf("of %d bytes we received %d, error %v", size, len(got), err)
			}
		}
		_ = p.ours.Close()
		if _, err := p.stream.Read(buffer); err == nil {
			t.Error("the peer's stream did not end")
		}
	})
}

func TestThePeerIsToldOnceToSkipWhatWasLost(t *testing.T) {
	withPair(t, func(t *testing.T, p pair) {
		p.near.lose(true)
		p.ours.Send([]byte{1})
		p.near.lose(false)
		for range 10 {
			p.ours.Send([]byte{2})
			synctest.Wait()
		}
		if skips := bytes.Count(p.near.takeTypes(), []byte{typeForwardTSN}); skips != 1 {
			t.Errorf("%d FORWARD TSN chunks were sent", skips)
		}
	})
}

func TestAllThatThePeerSentIsAcknowledgedDespiteLoss(t *testing.T) {
	withPair(t, func(t *testing.T, p pair) {
		for _, lost := range []bool{false, true, false} {
			p.far.lose(lost)
			_, _ = p.stream.WriteSCTP([]byte{1}, payloadBinary)
		}
		time.Sleep(maxAckDelay)
		synctest.Wait()
		if held := p.stream.BufferedAmount(); held != 0 {
			t.Errorf("the peer still waits for %d bytes", held)
		}
	})
}

func TestASilentPeerIsSentSacksWithTheDatagrams(t *testing.T) {
	withPair(t, func(t *testing.T, p pair) {
		p.ours.Send([]byte{1})
		p.near.takeTypes()
		p.ours.Send([]byte{2})
		time.Sleep(repeatDelay)
		p.ours.Send([]byte{3})
		if types := p.near.takeTypes(); !bytes.Equal(types, []byte{typeData, typeSack, typeData}) {
			t.Errorf("the chunks were %v", types)
		}
	})
}

func TestAHeartbeatIsAnswered(t *testing.T) {
	withPair(t, func(t *testing.T, p pair) {
		p.near.takeTypes()
		_, _ = p.far.Write(packetOf(0, appendChunk(nil, typeHeartbeat, 0, appendField(nil, 1, []byte("ping")))))
		if types := p.near.takeTypes(); !bytes.Equal(types, []byte{typeHeartbeatAck}) {
			t.Errorf("the chunks were %v", types)
		}
	})
}

func TestAMessageThatIsNoDatagramEndsTheAssociation(t *testing.T) {
	for want, write := range map[error]func(*pion.Stream) (int, error){
		errTooLarge:    func(s *pion.Stream) (int, error) { return s.WriteSCTP(counting(lane.MaxDatagram+1), payloadBinary) },
		errNotDatagram: func(s *pion.Stream) (int, error) { return s.WriteSCTP([]byte("text"), pion.PayloadTypeWebRTCString) },
	} {
		withPair(t, func(t *testing.T, p pair) {
			_, _ = write(p.stream)
			if _, err := p.ours.Receive(); !errors.Is(err, want) {
				t.Errorf("got %v, want %v", err, want)
			}
		})
	}
}

func TestFragmentsAreJoinedInAnyOrderAndNeverAcrossAGap(t *testing.T) {
	// Two datagrams, "abc" and "de", whose TSNs wrap around.
	const letters = "abcde"
	flags := []byte{flagFirst, 0, flagLast, flagFirst, flagLast}
	for arrivals, want := range map[string][]string{
		"abcde": {"abc", "de"}, "edcba": {"de", "abc"}, "cadbe": {"abc", "de"}, "aabbcc": {"abc"}, "acde": {"de"}, "abe": nil,
	} {
		var joiner assembler
		var got []string
		for _, letter := range []byte(arrivals) {
			i := bytes.IndexByte([]byte(letters), letter)
			from := sender{nextTSN: uint32(i) - 2}
			for kind, value := range fields(from.appendData(nil, []byte{letter}, flags[i])) {
				if datagram, _ := joiner.add(byte(kind), value); datagram != nil {
					got = append(got, string(datagram))
				}
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s gave %q, want %q", arrivals, got, want)
		}
	}
}

func TestOnePacketGetsFewReplies(t *testing.T) {
	a := newAssociation(nil)
	if err := a.handlePacket(bytes.Repeat(appendChunk(nil, typeHeartbeat, 0), 300)); err != nil || len(a.outbox) != maxChunks {
		t.Errorf("there were %d replies, and the error %v", len(a.outbox), err)
	}
}

func FuzzPackets(f *testing.F) {
	opening := newHandshake()
	var from sender
	f.Add(opening.request()[packetHeader:])
	f.Add(appendChunk(nil, typeInitAck, 0, appendField(opening.describe(), parameterCookie, []byte("cookie"))))
	f.Add(appendChunk(nil, typeSack, 0, bytes.Repeat([]byte{0xff}, sackHeader)))
	f.Add(
		from.appendData(
			from.appendData(appendChunk(nil, typeCookieEcho, 0, opening.describe()), []byte{1}, flagFirst),
			[]byte{2},
			flagLast,
		),
	)
	f.Add([]byte{typeData, 0, 0, 0})
	f.Fuzz(func(t *testing.T, chunks []byte) {
		a := newAssociation(nil)
		_ = a.handlePacket(chunks)
		for len(a.inbox) > 0 {
			if size := len(<-a.inbox); size > min(len(chunks), lane.MaxDatagram) {
				t.Errorf("a datagram of %d bytes came from %d", size, len(chunks))
			}
		}
	})
}
