package vfcnet

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// transcript collects text from any goroutine.
type transcript struct {
	mutex sync.Mutex
	text  bytes.Buffer
}

func (s *transcript) Write(line []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.text.Write(line)
}

func (s *transcript) add(format string, values ...any) { _, _ = fmt.Fprintf(s, format, values...) }

func (s *transcript) String() string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.text.String()
}

// signIn admits the join data "secret-NAME" as the account "#NAME".
func signIn(_ context.Context, a Applicant) (Identity, error) {
	user, ok := strings.CutPrefix(a.Data, "secret-")
	if !ok {
		return Identity{}, fmt.Errorf("%q is not a token", a.Data)
	}
	return Identity{Account: "#" + user, Data: "bag of " + user}, nil
}

func as(name string) Join { return Join{Name: name, Data: "secret-" + name, Start: true} }

// The inputs with which a player makes the rules of scoringGame do something.
const (
	endsPlay = 11 + iota
	panics
	hangs
)

// scoring gives each player as many points as their account has bytes.
type scoring struct{ *World }

func (scoring) Join(p *Player) { p.Score = len(p.Identity.Account) }
func (scoring) Leave(*Player)  {}

func (s scoring) Step() {
	for _, p := range s.Players() {
		switch pushes.Held(p).X {
		case endsPlay:
			s.End(Outcome{Headline: "Over"})
		case panics:
			panic("unlucky")
		case hangs:
			time.Sleep(20 * time.Second)
		}
	}
}

func scoringGame() *Game {
	g := swarmConfig{}.game()
	g.Seamless = &Seamless{Reach: 10, Speed: 10}
	g.NewRules = func(w *World) Rules { return scoring{w} }
	return g
}

// hookRig is a server that notes the calls of its hooks, and its log.
type hookRig struct {
	rig
	calls, logged transcript
	admitted      atomic.Int64
}

func newHookRig(t *testing.T, amend func(*Config)) *hookRig {
	t.Helper()
	r := &hookRig{}
	config := Config{
		Games: []*Game{scoringGame()}, Grace: 2 * time.Second, Logger: slog.New(slog.NewTextHandler(&r.logged, nil)),
		Admit: func(ctx context.Context, a Applicant) (Identity, error) {
			r.admitted.Add(1)
			return signIn(ctx, a)
		},
		OnJoin:  func(e PlayerEvent) { r.calls.add("join %s; ", e.Identity.Account) },
		OnLeave: func(e PlayerEvent) { r.calls.add("%s %s %d; ", e.Reason, e.Identity.Account, e.Score) },
		OnEnd:   func(e MatchEnd) { r.calls.add("end %s %q of %d; ", e.Reason, e.Outcome.Headline, len(e.Players)) },
	}
	if amend != nil {
		amend(&config)
	}
	r.games = config.Games
	r.Server = must(NewServer(config))(t)
	return r
}

func withHooks(t *testing.T, amend func(*Config), test func(*testing.T, *hookRig)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		r := newHookRig(t, amend)
		defer time.Sleep(time.Minute) // for the goroutines that were left behind
		defer r.Close()
		test(t, r)
	})
}

func (r *hookRig) wantLogged(t *testing.T, text string, times int) {
	t.Helper()
	if got := strings.Count(r.logged.String(), text); got != times {
		t.Errorf("%q is logged %d times, want %d, in:\n%.2000s", text, got, times, &r.logged)
	}
}

func TestEachJoinHasOneLeaveAndEachStartOneEnd(t *testing.T) {
	const closing = `end closed "" of 1; closed #Ann 4; `
	const fault = `end fault "" of 2; fault #Ann 4; fault #Bo 3; `
	hold := func(x int8) func(ann, bo *Client) {
		return func(ann, _ *Client) { pushes.Hold(ann.View(), push{X: x}) }
	}
	for name, c := range map[string]struct {
		act  func(ann, bo *Client)
		want string
	}{
		"close":    {func(_, _ *Client) {}, `end closed "" of 2; closed #Ann 4; closed #Bo 3; `},
		"resume":   {func(_, bo *Client) { bo.conn.Close() }, `end closed "" of 2; closed #Ann 4; closed #Bo 3; `},
		"leave":    {func(_, bo *Client) { bo.Close() }, "left #Bo 3; " + closing},
		"kick":     {func(ann, bo *Client) { ann.Kick(bo.Seat()) }, "kicked #Bo 3; " + closing},
		"grace":    {func(_, bo *Client) { bo.fail(errLost) }, "disconnected #Bo 3; " + closing},
		"nonsense": {func(_, bo *Client) { bo.conn.Send([]byte{0xc1}) }, "misbehaved #Bo 3; " + closing},
		"finish":   {hold(endsPlay), `end finished "Over" of 2; closed #Ann 4; closed #Bo 3; `},
		"panic":    {hold(panics), fault},
		"hang":     {hold(hangs), fault},
		"desert": {
			func(ann, bo *Client) {
				bo.Close()
				synctest.Wait()
				time.Sleep(moment)
				ann.Close()
			},
			`left #Bo 3; left #Ann 4; end deserted "" of 0; `,
		},
		"another game": {
			func(ann, _ *Client) { ann.ChooseGame("swarm") },
			`end game changed "" of 2; game changed #Ann 4; game changed #Bo 3; join #Ann; join #Bo; closed #Ann 0; closed #Bo 0; `,
		},
	} {
		withHooks(t, nil, func(t *testing.T, r *hookRig) {
			c.act(r.connect(as("Ann")), r.connect(as("Bo")))
			r.run(7 * time.Second)
			r.Close()
			expect(t, name, r.calls.String(), "join #Ann; join #Bo; "+c.want)
			expect(t, name+": admissions", r.admitted.Load(), 2)
		})
	}
}

func TestASlowOrPanickingHookHoldsUpNoMatch(t *testing.T) {
	withHooks(t, func(c *Config) {
		c.OnJoin = func(e PlayerEvent) {
			if e.Seat == 1 {
				panic("no database")
			}
			time.Sleep(30 * time.Second)
		}
	}, func(t *testing.T, r *hookRig) {
		ann := r.connect(as("Ann"))
		r.connect(as("Bo"))
		for range maxQueuedHooks + 5 {
			r.hooks.add("OnEnd", func() {})
		}
		before := ann.View().RoundTick()
		r.run(2 * time.Second)
		expect(t, "play goes on", ann.View().RoundTick() > before+TicksPerSecond, true)
		within(t, hookDrainTimeout+time.Second, "Close", r.Close)
		r.wantLogged(t, "the hook OnJoin: panic: no database", 1)
		r.wantLogged(t, " 5 calls were lost", 1)
		r.wantLogged(t, " 3 calls were lost", 1)
		r.wantLogged(t, " 65537 calls were unfinished", 1)
	})
}

func TestTheLogTellsWhatHappenedAndKeepsNoSecret(t *testing.T) {
	withHooks(t, nil, func(t *testing.T, r *hookRig) {
		ann := r.connect(Join{Name: "A\" x=1\nB", Data: "secret-hush", Password: "hush-hush", Start: true})
		r.connect(Join{Data: "hush, a forged token"})
		r.connect(Join{Data: "secret-hush", Match: "1", Password: "hush, wrong"})
		_, token, _ := strings.Cut(ann.Ticket(), " ")
		ann.conn.Close()
		r.run(time.Second)
		r.Close()
		for _, message := range []string{"joined", `"connection lost"`, "resumed", "left"} {
			r.wantLogged(t, "msg="+message+` match=1 game=swarm seat=1 name="A\" x=1 B"`, 1)
		}
		r.wantLogged(t, `reason="Config.Admit refused"`, 1)
		r.wantLogged(t, "needs its password", 1)
		r.wantLogged(t, "hush", 0)
		r.wantLogged(t, token, 0)
	})
}

func TestAFloodOfRefusalsIsCounted(t *testing.T) {
	withHooks(t, nil, func(t *testing.T, r *hookRig) {
		for range 100 {
			r.connectFrom("", Join{})
		}
		r.run(moment)
		r.Close()
		r.wantLogged(t, "msg=refused", 20)
		r.wantLogged(t, `msg="more refusals" count=80`, 1)
	})
}

// blockedWriter waits until its channel closes.
type blockedWriter struct {
	open chan struct{}
	to   *transcript
}

func (w blockedWriter) Write(line []byte) (int, error) {
	<-w.open
	return w.to.Write(line)
}

func TestABlockedLogHoldsUpNothing(t *testing.T) {
	var out blockedWriter
	withHooks(t, func(c *Config) {
		out = blockedWriter{open: make(chan struct{}), to: new(transcript)}
		c.Logger = slog.New(slog.NewTextHandler(out, nil))
	}, func(t *testing.T, r *hookRig) {
		expect(t, "playing", r.connect(as("Ann")).View() != nil, true)
		for range maxQueuedLines + 7 {
			r.log.Info("more")
		}
		close(out.open)
		r.run(Tick)
		wantFailure(t, errors.New(out.to.String()), `lines were lost" count=7`)
	})
}

func TestWithNoLoggerAFaultIsToldOnce(t *testing.T) {
	defer slog.SetDefault(slog.Default())
	for _, reports := range []bool{false, true} {
		var told transcript
		slog.SetDefault(slog.New(slog.NewTextHandler(&told, nil)))
		withHooks(t, func(c *Config) {
			c.Logger = nil
			if reports {
				c.Report = func(err error) { told.add("%v", err) }
			}
		}, func(t *testing.T, r *hookRig) {
			pushes.Hold(r.connect(as("Ann")).View(), push{X: panics})
			r.run(moment)
			r.Close()
			expect(t, "panics told", strings.Count(told.String(), "panic: unlucky"), 1)
			expect(t, "joins told", strings.Count(told.String(), "msg=joined"), 0)
		})
	}
}
