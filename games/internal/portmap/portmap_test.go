//go:build !js

package portmap

import (
	"context"
	"errors"
	"net/netip"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

// fakeRouter keeps mappings until they expire. Change it only through set.
type fakeRouter struct {
	mutex    sync.Mutex
	ip       netip.Addr
	duration time.Duration
	silent   bool
	expiries map[mapping]time.Time
}

func newFakeRouter(ip string) *fakeRouter {
	return &fakeRouter{ip: netip.MustParseAddr(ip), duration: 2 * time.Minute, expiries: map[mapping]time.Time{}}
}

func (r *fakeRouter) set(change func()) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	change()
}

// answer handles a request after a short delay, or lets it time out.
func (r *fakeRouter) answer(ctx context.Context, handle func()) error {
	delay := 100 * time.Millisecond
	var err error
	r.set(func() {
		if r.silent {
			delay = answerTimeout
			err = ErrNoRouter
		} else {
			handle()
		}
	})
	select {
	case <-time.After(delay):
		return err
	case <-ctx.Done():
		return ErrNoRouter
	}
}

func (r *fakeRouter) outerIP(ctx context.Context) (ip netip.Addr, err error) {
	err = r.answer(ctx, func() { ip = r.ip })
	return ip, err
}

func (r *fakeRouter) add(ctx context.Context, m mapping) (grant, error) {
	return grant{outer: m.outer, duration: r.duration}, r.answer(ctx, func() { r.expiries[m] = time.Now().Add(r.duration) })
}

func (r *fakeRouter) remove(ctx context.Context, m mapping) error {
	return r.answer(ctx, func() { delete(r.expiries, m) })
}

func (r *fakeRouter) search(ctx context.Context) []router {
	if _, err := r.outerIP(ctx); err != nil {
		return nil
	}
	return []router{r}
}

func (r *fakeRouter) wantMappings(t *testing.T, want int) {
	t.Helper()
	got := 0
	r.set(func() {
		for _, expiry := range r.expiries {
			if time.Now().Before(expiry) {
				got++
			}
		}
	})
	if got != want {
		t.Fatalf("the router has %d mappings, want %d", got, want)
	}
}

// keep runs a keeper until stop is called, which returns the addresses that it reported.
func keep(t *testing.T, r *fakeRouter) (stop func() ([]string, error)) {
	ctx, cancel := context.WithCancel(t.Context())
	var reported []string
	done := make(chan error, 1)
	go func() {
		k := keeper{ports: Ports{TCP: 7117, UDP: 7117}, search: r.search}
		done <- k.run(ctx, func(public netip.AddrPort) { reported = append(reported, public.String()) })
	}()
	return func() ([]string, error) {
		cancel()
		err := <-done
		return reported, err
	}
}

func TestShortLeasesNeverLapse(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := newFakeRouter("203.0.113.7")
		stop := keep(t, r)
		for range 3600 {
			time.Sleep(time.Second)
			r.wantMappings(t, 2)
		}
		if reported, err := stop(); err != nil || !slices.Equal(reported, []string{"203.0.113.7:7117"}) {
			t.Errorf("got %v, %v", reported, err)
		}
		r.wantMappings(t, 0)
	})
}

func TestAnOutageAndANewAddressAreReported(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := newFakeRouter("203.0.113.7")
		stop := keep(t, r)
		for _, change := range []func(){
			func() { r.ip = netip.MustParseAddr("203.0.113.8") },
			func() { r.silent = true },
			func() { r.silent = false },
			func() { r.ip = netip.MustParseAddr("10.0.0.8") },
			func() { r.ip = netip.MustParseAddr("203.0.113.9") },
		} {
			time.Sleep(5 * time.Minute)
			r.set(change)
		}
		time.Sleep(5 * time.Minute)
		r.wantMappings(t, 2)
		none := netip.AddrPort{}.String()
		want := []string{"203.0.113.7:7117", "203.0.113.8:7117", none, "203.0.113.8:7117", none, "203.0.113.9:7117"}
		if reported, err := stop(); err != nil || !slices.Equal(reported, want) {
			t.Errorf("got %v, %v, want %v", reported, err, want)
		}
	})
}

func TestStoppingAtAnyMomentLeavesNoMapping(t *testing.T) {
	for after := time.Duration(0); after < time.Second; after += 50 * time.Millisecond {
		synctest.Test(t, func(t *testing.T) {
			r := newFakeRouter("203.0.113.7")
			stop := keep(t, r)
			time.Sleep(after)
			if _, err := stop(); err != nil {
				t.Errorf("after %v: %v", after, err)
			}
			r.wantMappings(t, 0)
		})
	}
}

func TestASilentRouterDelaysStoppingByASecond(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := newFakeRouter("203.0.113.7")
		stop := keep(t, r)
		time.Sleep(time.Second)
		r.set(func() { r.silent = true })
		began := time.Now()
		if _, err := stop(); !errors.Is(err, ErrNotReleased) || time.Since(began) > time.Second {
			t.Errorf("got %v after %v", err, time.Since(began))
		}
	})
}

func TestAnOuterAddressThatIsNotPublicGetsNoMapping(t *testing.T) {
	for _, ip := range []string{"192.168.0.2", "10.1.2.3", "172.16.0.9", "100.127.0.1", "0.0.0.0", "127.0.0.1", "2001:db8::1"} {
		synctest.Test(t, func(t *testing.T) {
			r := newFakeRouter(ip)
			stop := keep(t, r)
			time.Sleep(time.Second)
			r.wantMappings(t, 0)
			if _, err := stop(); !errors.Is(err, ErrSecondNAT) {
				t.Errorf("%s: got %v", ip, err)
			}
		})
	}
}
