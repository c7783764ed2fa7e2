//go:build !js

package host_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/host"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// adder is a client that adds to a counter, over a socket that can be cut.
type adder struct {
	*vfcnet.Client
	conn           atomic.Pointer[vfcnet.Conn]
	lock           *vfcnet.Lock[counter]
	deaf           atomic.Bool
	added, inDoubt int
}

// failing is a socket that loses the next message, and closes, once deaf is set.
type failing struct {
	vfcnet.Conn
	deaf *atomic.Bool
}

func (f failing) Read() ([]byte, error) {
	message, err := f.Conn.Read()
	if f.deaf.Swap(false) {
		return nil, errors.Join(errors.New("cut"), f.Close())
	}
	return message, err
}

func newAdder(address string, offered []*vfcnet.Game) *adder {
	a := &adder{}
	dial := socket.Dialer(address)
	a.Client = vfcnet.Connect(func(ctx context.Context) (vfcnet.Conn, error) {
		conn, err := dial(ctx)
		if err == nil {
			a.conn.Store(&conn)
		}
		return failing{conn, &a.deaf}, err
	}, vfcnet.Join{Games: offered, Start: true})
	return a
}

// tally counts how the last lock ended.
func (a *adder) tally() error {
	err := a.lock.Err()
	a.lock = nil
	switch {
	case err == nil:
		a.added++
	case errors.Is(err, vfcnet.ErrInDoubt):
		a.inDoubt++
	case !errors.Is(err, vfcnet.ErrInterrupted):
		return err
	}
	return nil
}

// add takes the next step towards that many additions. It cuts the socket now and then: while
// waiting, while holding the lock, and just as the release is on its way.
func (a *adder) add(id vfcnet.ID, times int, random *rand.Rand) error {
	cut := func(odds int) {
		if random.IntN(odds) == 0 {
			_ = (*a.conn.Load()).Close() // It may be closed already.
		}
	}
	if a.lock == nil {
		if _, reconnecting := a.Reconnecting(); a.added < times && !reconnecting {
			a.lock = counters.Lock(a.Client, id, 0)
			cut(100)
		}
		return nil
	}
	switch {
	case a.lock.Held():
		cut(100)
		at, state := a.lock.Value()
		if err := a.lock.Set(at, counter{state.Ticks + 1}); err != nil {
			return err
		}
		a.lock.Release()
		cut(100)
		// The socket may also fail on reading the answer, when the server has the release already.
		a.deaf.Store(random.IntN(100) == 0)
	case a.lock.Done():
		return a.tally()
	}
	return nil
}

func TestTwentyClientsCountUnderALockOverSockets(t *testing.T) {
	const clients, each = 20, 100
	game := *games[0]
	game.Seats = clients
	game.NewRules = nil
	game.Writable = []vfcnet.Writable{vfcnet.Shared(counters, nil)}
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
	var adders []*adder
	for range clients {
		a := newAdder(port.Addr().String(), offered)
		t.Cleanup(a.Close)
		adders = append(adders, a)
	}
	frames := time.Tick(100 * time.Microsecond)
	deadline := time.Now().Add(2 * time.Minute)
	play := func(busy func(*adder) bool, step func(*adder) error) {
		for ; slices.ContainsFunc(adders, busy); <-frames {
			for _, a := range adders {
				a.Update(time.Now())
				if err := errors.Join(a.Err(), step(a)); err != nil || time.Now().After(deadline) {
					t.Fatalf("seat %d, after %d additions: %v", a.Seat(), a.added, err)
				}
			}
		}
	}
	// A seat is held only once the server has had an answer from its player.
	play(
		func(a *adder) bool { return a.View() == nil || a.View().RoundTick() < vfcnet.TicksPerSecond/2 },
		func(*adder) error { return nil },
	)
	id := check(counters.Publish(adders[0].Client, vfcnet.Vec{}, counter{}))(t)
	random := rand.New(rand.NewPCG(1, 2))
	first := counters.Edit(adders[0].Client, id, 0, func(*vfcnet.Vec, *counter) {})
	play(func(*adder) bool { return !first.Done() }, func(*adder) error { return first.Err() })
	play(func(a *adder) bool { return a.added < each }, func(a *adder) error { return a.add(id, each, random) })

	var total, inDoubt, resumes int
	server.Inspect(adders[0].Status().Match, func(w *vfcnet.World) { total = counters.Get(w, id).State.Ticks })
	for _, a := range adders {
		inDoubt += a.inDoubt
		resumes += a.Stats().Resumes
	}
	t.Logf("%d after %d resumes, with %d in doubt", total, resumes, inDoubt)
	if total < clients*each || total > clients*each+inDoubt || resumes < clients || inDoubt == 0 {
		t.Errorf("want %d acknowledged, and at most those in doubt besides", clients*each)
	}
}
