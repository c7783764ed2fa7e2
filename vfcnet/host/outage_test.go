//go:build !js

package host_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/host"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// ringing is the counting game with a critical event in each tick, which carries the tick's number.
type ringing struct{ counting }

var bells = vfcnet.NewCritical[counter]("bell")

func (r ringing) Step() {
	r.counting.Step()
	bells.Announce(r.World, counter{r.Tick()})
}

// proxy forwards TCP connections to a server. A test can break the latest one.
type proxy struct {
	net.Listener
	tasks  sync.WaitGroup
	latest atomic.Pointer[proxiedConn]
}

// proxiedConn is one connection through a proxy.
type proxiedConn struct {
	near, far net.Conn
	// blackHole, once set, lets neither bytes nor a close through.
	blackHole atomic.Bool
}

func newProxy(t *testing.T, server string) *proxy {
	p := &proxy{Listener: check(host.Listen("127.0.0.1:0"))(t)}
	p.tasks.Go(func() {
		for near, err := p.Accept(); err == nil; near, err = p.Accept() {
			far, err := new(net.Dialer).DialContext(t.Context(), "tcp", server)
			if err != nil {
				_ = near.Close()
				continue
			}
			through := &proxiedConn{near: near, far: far}
			p.latest.Store(through)
			context.AfterFunc(t.Context(), through.cut)
			p.tasks.Go(func() { through.carry(near, far) })
			p.tasks.Go(func() { through.carry(far, near) })
		}
	})
	t.Cleanup(func() {
		_ = p.Close()
		p.tasks.Wait()
	})
	return p
}

func (p *proxiedConn) carry(to io.Writer, from io.Reader) {
	buffer := make([]byte, 4096)
	for n, err := from.Read(buffer); err == nil; n, err = from.Read(buffer) {
		if !p.blackHole.Load() {
			_, _ = to.Write(buffer[:n]) // The other direction's read notices a failure.
		}
	}
	if !p.blackHole.Load() {
		p.cut()
	}
}

func (p *proxiedConn) cut() {
	_ = p.near.Close()
	_ = p.far.Close()
}

// listener is a client that must hear every bell once, in order.
type listener struct {
	*vfcnet.Client
	bell int // the last
}

func (l *listener) await(what string, done func() bool) error {
	deadline := time.Now().Add(time.Minute)
	for frames := time.Tick(vfcnet.Tick); !done(); <-frames {
		l.Update(time.Now())
		if l.Err() != nil || time.Now().After(deadline) {
			return errors.Join(fmt.Errorf("waited in vain for %s", what), l.Err())
		}
		if l.View() == nil {
			continue
		}
		for _, event := range l.View().Events() {
			bell, _ := bells.Read(event)
			if l.bell != 0 && bell.Ticks != l.bell+1 {
				return fmt.Errorf("bell %d follows bell %d", bell.Ticks, l.bell)
			}
			l.bell = bell.Ticks
		}
	}
	return nil
}

// hear waits for that many more bells.
func (l *listener) hear(count int) error {
	last := l.bell + count
	return l.await("bells", func() bool { return l.bell >= last })
}

// surviveFaults applies each fault to the connection at a random moment, and waits for the client to resume.
func (l *listener) surviveFaults(through *proxy, random *rand.Rand, faults []func(*proxiedConn)) error {
	// A seat is held only once the server has had an answer from its player.
	if err := errors.Join(l.hear(1), l.hear(vfcnet.TicksPerSecond)); err != nil {
		return err
	}
	seat := l.Seat()
	for _, i := range random.Perm(len(faults)) {
		// With no bell to wait for, the fault strikes while the client is catching up.
		if err := l.hear(random.IntN(2) * random.IntN(vfcnet.TicksPerSecond)); err != nil {
			return err
		}
		before := l.Stats().Resumes
		faults[i](through.latest.Load())
		if err := l.await("a resume", func() bool { return l.Stats().Resumes > before }); err != nil {
			return err
		}
	}
	// The client has caught up once it hears a bell that is rung after this point.
	now := int(l.View().Tick())
	if err := l.await("the present", func() bool { return l.bell > now+vfcnet.TicksPerSecond }); err != nil {
		return err
	}
	if self := l.Member(seat); l.Seat() != seat || !self.Connected || self.Score != 7 {
		return fmt.Errorf("seat %d became %d, and holds %+v", seat, l.Seat(), self)
	}
	return nil
}

// TestMain checks that no goroutine is left.
func TestAHundredCutsAndBlackHolesAllResume(t *testing.T) {
	if testing.Short() {
		t.Skip("a black hole takes seconds to notice")
	}
	const clients = 25
	makeBlackHole := func(p *proxiedConn) { p.blackHole.Store(true) }
	faults := []func(*proxiedConn){(*proxiedConn).cut, (*proxiedConn).cut, makeBlackHole, makeBlackHole}

	game := *games[0]
	game.Seats = clients
	game.Kinds = []vfcnet.Declaration{counters, bells}
	game.NewRules = func(w *vfcnet.World) vfcnet.Rules { return ringing{counting{w}} }
	offered := []*vfcnet.Game{&game}
	server := check(vfcnet.NewServer(vfcnet.Config{Games: offered, Single: true}))(t)
	port := check(host.Listen("127.0.0.1:0"))(t)
	stopped := make(chan error, 1)
	go func() { stopped <- host.Run(t.Context(), port, server, host.Options{}) }()
	t.Cleanup(func() {
		if err := <-stopped; err != nil {
			t.Error(err)
		}
	})

	var players sync.WaitGroup
	for n := range uint64(clients) {
		through := newProxy(t, port.Addr().String())
		players.Go(func() {
			l := listener{Client: vfcnet.Connect(socket.Dialer(through.Addr().String()), vfcnet.Join{Games: offered, Start: true})}
			defer l.Close()
			if err := l.surviveFaults(through, rand.New(rand.NewPCG(7, n)), faults); err != nil {
				t.Errorf("client %d, after %d resumes: %v", n, l.Stats().Resumes, err)
			}
		})
	}
	players.Wait()
}
