package vfctest_test

import (
	"bytes"
	"errors"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/link"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

type (
	walker struct {
		Count int
		Name  string `vfc:"bytes=4"`
		Trail []int  `vfc:"max=3"`
		boost int
		age   int
	}
	stride struct{ X int8 }
	hand   struct{ Card int }
	shout  struct {
		Text string `vfc:"bytes=2"`
	}
	badge struct {
		level float64 `vfc:"step=1"`
	}
)

var (
	walkers = vfcnet.NewKind[walker]("walker")
	hands   = vfcnet.NewKind[hand]("hand")
	badges  = vfcnet.NewKind[badge]("badge")
	shouts  = vfcnet.NewCritical[shout]("shout")
	strides = vfcnet.NewInput[stride]()
	draws   = vfcnet.NewRequest[stride, struct{}]("draw")

	stepsOutsideTheWorld int
)

// flaw is a mistake that the rules of walkGame can be told to make.
type flaw string

// walking is a game with no bot, and with at most one flaw.
type walking struct {
	*vfcnet.World
	flaw  flaw
	next  func() int
	queue chan int
	steps int `save:"-"`
}

func (f flaw) move(o *vfcnet.Object[walker], in stride, _ int) {
	o.Pos.X = max(0, min(100, o.Pos.X+float64(in.X)/100))
	if f == "move" {
		o.Pos.Y = float64(o.State.boost)
	}
}

func (r *walking) Join(p *vfcnet.Player) {
	avatar := walkers.Spawn(r.World, vfcnet.Body{Owner: p.Seat}, walker{boost: 2})
	if r.flaw != "pivot" {
		p.Avatar = avatar.ID
	}
	hands.Spawn(r.World, vfcnet.Body{Owner: p.Seat, Private: true}, hand{Card: r.Rand().IntN(52)})
}

func (r *walking) Leave(p *vfcnet.Player) {
	for o := range walkers.All(r.World) {
		if o.Owner == p.Seat {
			o.Remove()
		}
	}
	for o := range hands.All(r.World) {
		if o.Owner == p.Seat && r.flaw != "leaver" {
			o.Remove()
		}
	}
}

func (r *walking) Step() {
	r.steps++
	draws.Handle(r.World, func(p *vfcnet.Player, s stride) (struct{}, error) {
		if r.flaw == "panic" {
			p.Score = []int{1, 2}[s.X]
		}
		return struct{}{}, nil
	})
	for o := range walkers.All(r.World) {
		r.flaw.move(o, strides.Held(r.Player(o.Owner)), r.Tick())
		o.State.age++
		r.makeMistake(&o.State)
	}
}

func (r *walking) makeMistake(w *walker) {
	switch r.flaw {
	case "closure":
		w.Count = r.next()
	case "variable":
		stepsOutsideTheWorld++
		w.Count = stepsOutsideTheWorld
	case "random":
		w.Trail = []int{rand.Int()}
	case "unsaved":
		w.Count = r.steps
	case "string":
		w.Name = "Annabel"
	case "collection":
		w.Trail = make([]int, r.Tick()%5)
	case "event":
		shouts.Announce(r.World, shout{"hello"})
	}
}

func walkGame(f flaw) *vfcnet.Game {
	g := &vfcnet.Game{
		Name: "walk", Seats: 4, Input: strides, Kinds: []vfcnet.Declaration{walkers, hands, shouts},
		Requests: []vfcnet.RequestDeclaration{draws},
	}
	everywhere := vfcnet.Names(hands)
	if f == "tag" {
		g.Kinds = append(g.Kinds, badges)
		everywhere = vfcnet.Names(hands, badges)
	}
	g.Layout = func(vfcnet.Setup) vfcnet.Layout {
		return vfcnet.Layout{
			Space: deadreckon.Space{Size: vfcnet.Vec{X: 100, Y: 100}}, Precision: 0.5,
			Avatar: vfcnet.Steer(walkers, strides, f.move), Sync: vfcnet.Sync{Rollback: 200 * time.Millisecond},
			Phi: phi.Phi{
				{Kinds: vfcnet.Names(walkers), Zones: []phi.Zone{phi.Ring(50, 0, 0, 0, 0)}},
				{Kinds: everywhere, Beyond: new(phi.Exact(0))},
			},
		}
	}
	g.NewRules = func(w *vfcnet.World) vfcnet.Rules {
		r := &walking{World: w, flaw: f}
		switch f {
		case "closure":
			count := 0
			r.next = func() int { count++; return count }
		case "channel":
			r.queue = make(chan int)
		case "tag":
			badges.Spawn(w, vfcnet.Body{}, badge{level: 1})
		}
		return r
	}
	return g
}

// failures is a test that collects its errors.
type failures struct {
	testing.TB
	messages []string
}

func (f *failures) Error(args ...any) { f.messages = append(f.messages, fmt.Sprint(args...)) }

// advice holds, for each flaw, a part of each message that it must cause.
var advice = map[flaw][]string{
	"none":       nil,
	"closure":    {"walker: field Count differs at tick", "field next of vfctest_test.walking holds one; keep only plain data"},
	"variable":   {"none in a closure or a package variable"},
	"random":     {"walker: field Trail differs at tick 1 "},
	"channel":    {"a chan int cannot be saved, and field queue of"},
	"unsaved":    {"after the match has moved through a checkpoint; rebuild each field tagged"},
	"tag":        {"badge: field level has a vfc tag, but is unexported"},
	"move":       {"walker: the move function of Steer uses field boost, which is unexported"},
	"string":     {"walker: field Name was cut to 4 bytes; shorten the string, or raise bytes"},
	"collection": {"walker: field Trail was cut to 3 elements; keep fewer, or raise max"},
	"event":      {"shout: field Text was cut to 2 bytes"},
	"pivot":      {"walker: its set in φ has rings, but no player has a pivot"},
	"start":      {"nobody has asked for that; set Join.Start"},
	"leaver":     {"hand: a Private object of a player who has left is shown to the next player"},
	"panic":      {"index out of range"},
}

func expectAdvice(t *testing.T, got, want []string) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("got %q, want %q", got, want)
	}
	for i := range want {
		if !strings.Contains(got[i], want[i]) {
			t.Errorf("got %q, want %q", got[i], want[i])
		}
	}
}

func TestCheckNamesEachMistake(t *testing.T) {
	for f, want := range advice {
		t.Run(string(f), func(t *testing.T) {
			found := &failures{TB: t}
			vfctest.Check(found, walkGame(f), vfcnet.Settings{}, vfcnet.Join{Start: f != "start"})
			expectAdvice(t, found.messages, want)
		})
	}
}

func TestCheckStartsPlayWhenGivenNoJoin(t *testing.T) {
	found := &failures{TB: t}
	vfctest.Check(found, walkGame("leaver"), vfcnet.Settings{})
	expectAdvice(t, found.messages, advice["leaver"])
}

// serveAndWarn plays a game on a server, and returns the warnings in its log.
// One player is far away and often stalls, so that inputs come late and open the commit window. Another leaves, and comes back.
func serveAndWarn(t *testing.T, f flaw, eachFrame func(*vfcnet.Client)) []string {
	t.Helper()
	var log bytes.Buffer
	games := []*vfcnet.Game{walkGame(f)}
	logger := slog.New(slog.NewTextHandler(&log, &slog.HandlerOptions{Level: slog.LevelWarn}))
	server, err := vfcnet.NewServer(vfcnet.Config{Games: games, Logger: logger})
	if err != nil {
		t.Fatal(err)
	}
	join := vfcnet.Join{Games: games, Start: f != "start"}
	distant := link.Profile{Delay: 60 * time.Millisecond, Jitter: 60 * time.Millisecond}
	clients := [2]*vfcnet.Client{vfcnet.Connect(vfcnet.Over(distant, 1, server.Dial), join), vfcnet.Connect(server.Dial, join)}
	for frame := range 12 * vfcnet.TicksPerSecond {
		time.Sleep(vfcnet.Tick) // on the virtual clock
		for i, c := range clients {
			if i > 0 || frame%20 < 12 {
				c.Update(time.Now())
			}
			eachFrame(c)
		}
		if v := clients[0].View(); v != nil {
			strides.Hold(v, stride{X: int8(frame / 6)})
		}
		switch frame {
		case 100:
			clients[1].Close()
		case 150:
			clients[1] = vfcnet.Connect(server.Dial, join)
		}
	}
	if err := errors.Join(clients[0].Err(), clients[1].Err()); err != nil {
		t.Error(err)
	}
	clients[0].Close()
	clients[1].Close()
	server.Close()
	time.Sleep(time.Minute)
	return strings.FieldsFunc(log.String(), func(r rune) bool { return r == '\n' })
}

func TestTheServerWarnsOnceOfEachMistakeThatItCanSee(t *testing.T) {
	for _, f := range []flaw{"none", "variable", "random", "closure", "tag", "string", "collection", "event", "pivot", "start", "leaver"} {
		want := advice[f]
		if f == "random" || f == "closure" {
			want = []string{"when the same tick runs again"}
		}
		t.Run(string(f), func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) { expectAdvice(t, serveAndWarn(t, f, func(*vfcnet.Client) {}), want) })
		})
	}
}

func TestWaitingInALobbyIsNoMistake(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		told := false
		warnings := serveAndWarn(t, "start", func(c *vfcnet.Client) {
			if c.Joined() && !told {
				c.SetReady(false)
				told = true
			}
		})
		expectAdvice(t, warnings, nil)
	})
}
