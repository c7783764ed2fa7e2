// Package sctp is the part of SCTP (RFC 9260 and RFC 3758) that one unordered, unreliable WebRTC data channel needs.
//
// It never retransmits, and has no congestion window: the lane above it decides how much to send. Acknowledgements
// share packets with datagrams. A full implementation, pion/sctp, sends them apart, and answers each with a FORWARD TSN
// while unreliable data is in flight, which more than doubles the packets of a game.
//
// DTLS must lie beneath. It rejects damaged and foreign packets, so checksums and tags are written but not checked.
package sctp

import (
	"context"
	"io"
	"sync"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/lane"
)

const (
	// requestInterval is how long the handshake waits before it sends its packet again.
	requestInterval = 250 * time.Millisecond
	// maxPacket is more than any peer puts in a packet.
	maxPacket = 1500
	// queueLength is how many packets may wait to be sent, and how many datagrams to be received. Later ones are dropped.
	queueLength = 64
	// maxChunks is more chunks other than data than any peer puts in a packet.
	maxChunks = 6
)

// Association is a [lane.Channel] on stream 0.
type Association struct {
	conn          io.ReadWriteCloser
	inbox, outbox chan []byte
	opened, ended chan struct{}
	workers       sync.WaitGroup
	ending        sync.Once
	// reason is set before ended is closed.
	reason error

	mu           sync.Mutex
	handshake    handshake
	sender       sender
	acknowledger acknowledger
	assembler    assembler
	ackTimer     *time.Timer
}

func newAssociation(conn io.ReadWriteCloser) *Association {
	a := &Association{
		conn: conn, inbox: make(chan []byte, queueLength), outbox: make(chan []byte, queueLength),
		opened: make(chan struct{}), ended: make(chan struct{}), handshake: newHandshake(), ackTimer: time.NewTimer(maxAckDelay),
	}
	a.sender.nextTSN = a.handshake.local.firstTSN
	return a
}

// Open sets up an association over conn, which carries one packet in each read and write.
// It closes conn when it fails, and when the association ends. The context bounds the opening only.
func Open(ctx context.Context, conn io.ReadWriteCloser) (*Association, error) {
	a := newAssociation(conn)
	a.workers.Go(a.read)
	a.workers.Go(a.write)
	for {
		a.request()
		select {
		case <-time.After(requestInterval):
			continue
		case <-a.opened:
			return a, nil
		case <-a.ended:
		case <-ctx.Done():
			a.end(ctx.Err())
		}
		a.workers.Wait()
		return nil, a.reason
	}
}

func (a *Association) request() {
	a.mu.Lock()
	defer a.mu.Unlock()
	if !a.handshake.done {
		enqueue(a.outbox, a.handshake.request())
	}
}

// enqueue drops the data if it is empty or the queue is full.
func enqueue(queue chan<- []byte, data []byte) {
	if len(data) == 0 {
		return
	}
	select {
	case queue <- data:
	default:
	}
}

// sendChunks needs the lock.
func (a *Association) sendChunks(chunks []byte) {
	enqueue(a.outbox, packetOf(a.handshake.peer.tag, chunks))
}

func (a *Association) write() {
	for {
		select {
		case packet := <-a.outbox:
			_, _ = a.conn.Write(packet) // The reader sees the end of the connection.
		case <-a.ackTimer.C:
			a.mu.Lock()
			if a.acknowledger.owesSack() {
				a.sendChunks(a.acknowledger.sack())
			}
			a.mu.Unlock()
		case <-a.ended:
			return
		}
	}
}

func (a *Association) read() {
	buffer := make([]byte, maxPacket)
	for {
		n, err := a.conn.Read(buffer)
		if err == nil && n >= packetHeader {
			err = a.handlePacket(buffer[packetHeader:n])
		}
		if err != nil {
			a.end(err)
			return
		}
	}
}

// handlePacket returns an error if the association must end. It reads at most
// maxChunks that are not data, so that one packet cannot ask for hundreds of replies.
func (a *Association) handlePacket(chunks []byte) error {
	a.mu.Lock()
	defer a.mu.Unlock()
	others := 0
	for kind, value := range fields(chunks) {
		if byte(kind>>8) != typeData {
			others++
		}
		if others > maxChunks {
			break
		}
		switch chunkType := byte(kind >> 8); {
		case chunkType == typeAbort || chunkType == typeShutdown:
			return io.EOF
		case chunkType == typeData && len(value) > dataHeader:
			a.acknowledge(value)
			datagram, err := a.assembler.add(byte(kind), value)
			if err != nil {
				return err
			}
			enqueue(a.inbox, datagram)
		case chunkType == typeForwardTSN && len(value) >= 4:
			a.acknowledge(value)
		case chunkType == typeSack:
			a.sender.handleSack(value)
		case chunkType == typeHeartbeat:
			a.sendChunks(appendChunk(nil, typeHeartbeatAck, 0, value))
		default:
			a.shakeHands(chunkType, value)
		}
	}
	return nil
}

func (a *Association) shakeHands(chunkType byte, value []byte) {
	wasDone := a.handshake.done
	enqueue(a.outbox, a.handshake.handle(chunkType, value))
	if a.handshake.done && !wasDone {
		a.acknowledger.newest = a.handshake.peer.firstTSN - 1
		close(a.opened)
	}
}

// acknowledge takes the value of a chunk that starts with a TSN.
func (a *Association) acknowledge(value []byte) {
	if !a.handshake.done {
		return
	}
	if !a.acknowledger.owesSack() {
		a.ackTimer.Reset(maxAckDelay)
	}
	a.acknowledger.note(network.Uint32(value), len(value))
	if a.acknowledger.bytes >= ackBytes {
		a.sendChunks(a.acknowledger.sack())
	}
}

// Send never waits. It drops a datagram that is empty, too large, or finds the queue full.
func (a *Association) Send(datagram []byte) {
	if len(datagram) > lane.MaxDatagram {
		return
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	for start := 0; start < len(datagram); start += maxFragment {
		end := min(start+maxFragment, len(datagram))
		var flags byte
		if start == 0 {
			flags |= flagFirst
		}
		if end == len(datagram) {
			flags |= flagLast
		}
		var chunks []byte
		if a.acknowledger.wantsSack() {
			chunks = a.acknowledger.sack()
		}
		a.sendChunks(a.sender.appendData(chunks, datagram[start:end], flags))
	}
}

// Receive waits for the next datagram. An error means that the association has ended.
func (a *Association) Receive() ([]byte, error) {
	select {
	case datagram := <-a.inbox:
		return datagram, nil
	case <-a.ended:
		return nil, a.reason
	}
}

// Close tells the peer, and waits for the association's goroutines. It may be called more than once.
func (a *Association) Close() error {
	a.end(io.ErrClosedPipe)
	a.workers.Wait()
	return nil
}

func (a *Association) end(reason error) {
	a.ending.Do(func() {
		a.reason = reason
		close(a.ended)
		a.mu.Lock()
		abort := packetOf(a.handshake.peer.tag, appendChunk(nil, typeAbort, 0))
		a.mu.Unlock()
		_, _ = a.conn.Write(abort)
		_ = a.conn.Close()
	})
}
