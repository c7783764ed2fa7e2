package vfctest

import (
	"context"
	"io"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// A fuzzed session has so many frames, which are this far apart.
const (
	sessionFrames = 45
	frameGap      = 100 * time.Millisecond
)

// Frontend connects a client with a dialer and a request for a seat. It returns
// what runs one frame, and gives the reason once the client has left.
type Frontend func(*testing.T, vfcnet.Dialer, vfcnet.Join) (frame func() error)

// FuzzBadServer is the body of a fuzz target. It notes a player's real session of one of the games, and
// plays it to them again with messages changed, repeated and made up, and with rounds whose
// objects and events have any values. The player runs in a [synctest] bubble, and must not panic or hang.
func FuzzBadServer(f *testing.F, player Frontend, games ...*vfcnet.Game) {
	f.Helper()
	for i := range games {
		if !testing.Short() || i == 0 {
			f.Add(uint64(i), []byte{byte(i)})
		}
	}
	sessions := map[*vfcnet.Game]session{}
	f.Fuzz(func(t *testing.T, seed uint64, choices []byte) {
		s := newScript(games, seed, choices)
		game := pick(s, games...)
		join := vfcnet.Join{Games: games, Game: game.Name, Start: true}
		if sessions[game] == nil {
			synctest.Test(t, func(t *testing.T) { sessions[game] = note(t, player, game, join) })
		}
		synctest.Test(t, func(t *testing.T) {
			t.Cleanup(func() { pass(time.Minute) }) // for the client's goroutines
			bad := &hostileServer{script: s, session: sessions[game]}
			bad.play(player(t, bad.dial, join))
		})
	})
}

// session is what a server has sent before each frame.
type session [][][]byte

// recordingConn is a connection that reports each message that it reads.
type recordingConn struct {
	vfcnet.Conn
	heard func([]byte)
}

func (l recordingConn) Read() ([]byte, error) {
	data, err := l.Conn.Read()
	if err == nil {
		l.heard(data)
	}
	return data, err
}

func note(t *testing.T, player Frontend, game *vfcnet.Game, join vfcnet.Join) (noted session) {
	server := serve(t, []*vfcnet.Game{game}, vfcnet.Settings{Bots: min(2, game.SoloBots)})
	heard := make(chan []byte, 1024)
	frame := player(t, func(ctx context.Context) (vfcnet.Conn, error) {
		conn, err := server.Dial(ctx)
		return recordingConn{conn, func(data []byte) { heard <- data }}, err
	}, join)
	for range sessionFrames {
		pass(frameGap)
		var messages [][]byte
		for len(heard) > 0 {
			messages = append(messages, <-heard)
		}
		if err := frame(); err != nil {
			t.Fatalf("with an honest server: %v", err)
		}
		noted = append(noted, messages)
	}
	return noted
}

// hostileServer sends a script, and ignores what the client sends.
type hostileServer struct {
	*script
	session     session
	roundForger roundForger

	mutex sync.Mutex
	line  *scriptedConn // the last that was dialled
}

type scriptedConn struct {
	messages chan []byte
	context.Context
	end context.CancelFunc
}

func (m *scriptedConn) Write([]byte) error { return nil }
func (m *scriptedConn) Close() error       { m.end(); return nil }

func (m *scriptedConn) Read() ([]byte, error) {
	select {
	case data := <-m.messages:
		return data, nil
	case <-m.Done():
		return nil, io.EOF
	}
}

func (b *hostileServer) dial(context.Context) (vfcnet.Conn, error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.line = &scriptedConn{messages: make(chan []byte)}
	b.line.Context, b.line.end = context.WithCancel(context.Background())
	return b.line, nil
}

func (b *hostileServer) send(data []byte, times int) {
	b.mutex.Lock()
	line := b.line
	b.mutex.Unlock()
	for ; times > 0 && len(data) <= vfcnet.MaxServerMessage; times-- {
		select {
		case line.messages <- data:
		case <-line.Done():
		}
	}
}

// play is honest for some frames, and from another on forges every round. The player gets a few frames after they have left.
func (b *hostileServer) play(frame func() error) {
	honest := b.below(sessionFrames)
	forged := b.below(3 * sessionFrames / 2)
	rarity := pick(b.script, 2, 8, 40)
	last := sessionFrames
	synctest.Wait()
	for i := 0; i < last; i++ {
		for _, data := range b.session[i] {
			m, _ := wire.Decode(data) // the honest server's
			if _, isRound := m.(wire.Round); isRound && i >= forged {
				data = b.roundForger.round(b.script)
			}
			b.roundForger.hear(data)
			if i >= honest && b.oneIn(2*rarity) {
				data = b.tamper(data)
			}
			b.send(data, 1)
		}
		if i >= honest && b.oneIn(rarity) {
			b.interject()
		}
		pass(frameGap)
		if frame() != nil {
			last = min(last, i+2)
		}
	}
}

func (b *hostileServer) tamper(data []byte) []byte {
	m, _ := wire.Decode(data) // nil for a forgery that went wrong
	if _, isRound := m.(wire.Round); m != nil && !isRound && !b.oneIn(10) {
		return wire.Encode(b.corrupt(m, 1+b.below(3)))
	}
	data = slices.Clone(data)
	data[b.below(len(data))] ^= 1 << b.below(8)
	return data
}

// interject sends a message out of its turn, perhaps many times over.
func (b *hostileServer) interject() {
	data := wire.Encode(b.anyMessage())
	if earlier := pick(b.script, b.session[0], pick(b.script, b.session...)); len(earlier) > 0 && !b.oneIn(4) {
		data = b.tamper(pick(b.script, earlier...))
	}
	if b.oneIn(8) { // for one of the first requests that the player may have sent
		data = wire.Encode(b.corrupt(&wire.Reply{Number: 1 + b.below(3), Code: b.below(wire.Unsendable + 1)}, b.below(3)))
	}
	b.roundForger.hear(data)
	b.send(data, pick(b.script, 1, 1, 1, 2, 40))
}
