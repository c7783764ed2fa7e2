package engine

import (
	"bytes"
	"context"
	"errors"
	"log/slog"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/internal/scoreboard"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// The test's game is a buzzer: the first to press Space wins.
type (
	buzz        struct{ Down bool }
	buzzerRules struct{ *vfcnet.World }
	buzzerView  struct{ *Stage }
)

var (
	buzzer = vfcnet.NewInput[buzz]()
	lamps  = vfcnet.NewKind[buzz]("lamp")
)

func (buzzerRules) Join(*vfcnet.Player)  {}
func (buzzerRules) Leave(*vfcnet.Player) {}
func (r buzzerRules) Step() {
	for _, p := range r.Players() {
		if buzzer.Held(p).Down {
			p.Score++
			r.End(vfcnet.Outcome{Winners: r.Leaders()})
		}
	}
}

func (v buzzerView) Update(float64)               { buzzer.Hold(v.World, buzz{v.Controls.Take(0)}) }
func (buzzerView) Draw(*gfx.Canvas)               {}
func (buzzerView) DrawHUD(*gfx.Canvas, geom.Rect) {}

var buzzerGame = Game{
	Keymap:  input.Keymap{Bindings: []input.Binding{{Keys: []ebiten.Key{ebiten.KeySpace}}}},
	NewView: func(s *Stage) View { return buzzerView{s} },
	Rules: &vfcnet.Game{
		Name: "buzzer", Title: "Buzzer", Seats: 4, MaxSeats: 4, Input: buzzer, Kinds: []vfcnet.Declaration{lamps},
		Options: []vfcnet.Option{{Name: "tone", Title: "Tone", Choices: []vfcnet.Choice{{Name: "low"}, {Name: "high"}}}},
		Layout: func(vfcnet.Setup) vfcnet.Layout {
			return vfcnet.Layout{
				Space: deadreckon.Space{Size: vfcnet.Vec{X: 10, Y: 10}}, Precision: 1,
				Phi: phi.Phi{{Kinds: []string{"lamp"}, Beyond: new(phi.Exact(0))}},
			}
		},
		NewRules: func(w *vfcnet.World) vfcnet.Rules {
			lamps.Spawn(w, vfcnet.Body{}, buzz{})
			return buzzerRules{w}
		},
	},
}

// bellGame is the same under another name.
var bellGame = func() Game {
	game := buzzerGame
	rules := *buzzerGame.Rules
	game.Rules = &rules
	rules.Title = "Bell"
	rules.Name = "bell"
	return game
}()

// player is one window. It runs on synctest's virtual clock.
type player struct {
	*Match
	t   *testing.T
	app App
}

func newPlayer(t *testing.T, dial vfcnet.Dialer, join vfcnet.Join) *player {
	p := &player{
		Match: NewMatch([]Game{buzzerGame, bellGame}, dial, join),
		t:     t,
		app:   App{Sound: &sound.Speaker{}, Screen: geom.V(1280, 720)},
	}
	p.app.Push(p.Match)
	t.Cleanup(p.app.Pop)
	p.press()
	return p
}

func newServer(t *testing.T) *vfcnet.Server {
	server, err := vfcnet.NewServer(vfcnet.Config{Games: []*vfcnet.Game{buzzerGame.Rules, bellGame.Rules}, Single: true})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(server.Close)
	return server
}

// press taps each key in a frame of its own, and lets half a second pass.
func (p *player) press(keys ...ebiten.Key) {
	for frame := 0; frame < 30 && p.app.Top() != nil; frame++ {
		p.app.Input = input.State{}
		if frame < len(keys) {
			p.app.Input.Keys.Pressed = keys[frame : frame+1]
		}
		time.Sleep(time.Second / 60)
		p.Update(&p.app, 1.0/60)
	}
}

func (p *player) wantScreen(want screenName) {
	p.t.Helper()
	if p.Name() != string(want) {
		p.t.Fatalf("the screen is %q, want %q (error: %v)", p.Name(), want, p.Err())
	}
}

func TestTwoPlayersFromLobbyToRematch(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		server := newServer(t)
		ann := newPlayer(t, server.Dial, vfcnet.Join{Name: "Ann"})
		bob := newPlayer(t, server.Dial, vfcnet.Join{Name: "Bob"})
		ann.press(ebiten.KeyEnter)
		ann.wantScreen(inLobby)
		bob.press(ebiten.KeyEnter)
		bob.wantScreen(playing)
		first := bob.play.stage

		bob.press(ebiten.KeySpace)
		bob.press(ebiten.KeyEnter)
		ann.press()
		ann.wantScreen(results)
		if bob.conn.Member(bob.conn.Seat()).Ready {
			t.Error("a press just after the end asked for a rematch")
		}
		rows := scoreboard.Results(ann.conn.Client, gfx.Body).Rows
		if resultTitle(ann.conn.Client) != "Bob wins" || resultTitle(bob.conn.Client) != "Victory" || rows[0].Cells[1] != "Bob" ||
			!rows[1].Marked {
			t.Errorf("Ann is told %q and Bob %q, over %v", resultTitle(ann.conn.Client), resultTitle(bob.conn.Client), rows)
		}
		if slices.ContainsFunc(bob.nav.menu.Buttons, func(b ui.Button) bool { return b.Label == "Options" }) {
			t.Error("a guest is offered the leader's options")
		}

		ann.press()
		ann.press(ebiten.KeyEnter)
		bob.press(ebiten.KeyEnter)
		bob.wantScreen(playing)
		if bob.play.stage == first {
			t.Error("the rematch kept the old view")
		}
	})
}

func TestMenuTakesTheKeysAndChangesAnOption(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ann := newPlayer(t, newServer(t).Dial, vfcnet.Join{Start: true})
		ann.press(ebiten.KeyEscape, ebiten.KeySpace)
		ann.wantScreen(inMenu)
		ann.choose("Options", "Tone", "Back", "Restart to apply")
		ann.wantScreen(playing)
		if tone := ann.play.stage.World.Setup().Options["tone"]; tone != "high" {
			t.Errorf("restarted with the tone %q", tone)
		}
		ann.press(ebiten.KeyEscape, ebiten.KeyEscape)
		ann.wantScreen(playing)
		ann.press(ebiten.KeyEscape, ebiten.KeyArrowUp, ebiten.KeyEnter)
		if ann.app.Top() != nil || ann.Err() != nil {
			t.Errorf("after leaving the scene is %v, with the error %v", ann.app.Top(), ann.Err())
		}
	})
}

func TestFailureWaitsForThePlayer(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		server := newServer(t)
		refused := errors.New("nothing answers")
		dials := 0
		ann := newPlayer(t, func(ctx context.Context) (vfcnet.Conn, error) {
			dials++
			if dials == 1 {
				return nil, refused
			}
			return server.Dial(ctx)
		}, vfcnet.Join{Start: true})
		for range 60 {
			ann.press()
		}
		ann.wantScreen(failed)
		if !errors.Is(ann.Err(), refused) {
			t.Errorf("the error is %v", ann.Err())
		}
		ann.press(ebiten.KeyEnter)
		ann.wantScreen(playing)

		server.Close()
		ann.press()
		ann.press()
		ann.wantScreen(closed)
		if rows := scoreboard.Full(ann.conn.Client, gfx.Body).Rows; len(rows) != 1 {
			t.Errorf("the final scores are %v", rows)
		}
		ann.press(ebiten.KeyEscape)
		if ann.app.Top() != nil || ann.Err() == nil {
			t.Errorf("after Back the scene is %v, with the error %v", ann.app.Top(), ann.Err())
		}
	})
}

func TestTheAdviceSuitsTheFailure(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		server := newServer(t)
		for range buzzerGame.Rules.Seats {
			newPlayer(t, server.Dial, vfcnet.Join{})
		}
		nowhere := func(context.Context) (vfcnet.Conn, error) { return nil, errors.New("nothing answers") }
		for want, dial := range map[string]vfcnet.Dialer{"Check the address": nowhere, "choose another match": server.Dial} {
			late := newPlayer(t, dial, vfcnet.Join{})
			late.wantScreen(failed)
			if _, advice := (failedScreen{}).explain(late.Match); !strings.Contains(advice, want) {
				t.Errorf("after %v the advice is %q, want %q in it", late.Err(), advice, want)
			}
		}
	})
}

type advisedError struct{ error }

func (advisedError) HasAdvice() bool { return true }

func TestAnErrorWithItsOwnAdviceGetsNoOther(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		plain := errors.New("one thing; another")
		for failure, wantAdvice := range map[error]bool{plain: true, advisedError{plain}: false} {
			late := newPlayer(t, func(context.Context) (vfcnet.Conn, error) { return nil, failure }, vfcnet.Join{})
			late.wantScreen(failed)
			if _, advice := (failedScreen{}).explain(late.Match); (advice != "") != wantAdvice {
				t.Errorf("after a %T the advice is %q", failure, advice)
			}
		}
	})
}

func TestALongWaitInTheLobbyIsNotReportedAsAMistake(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var log bytes.Buffer
		logger := slog.New(slog.NewTextHandler(&log, &slog.HandlerOptions{Level: slog.LevelWarn}))
		server, err := vfcnet.NewServer(vfcnet.Config{Games: []*vfcnet.Game{buzzerGame.Rules}, Logger: logger})
		if err != nil {
			t.Fatal(err)
		}
		ann := newPlayer(t, server.Dial, vfcnet.Join{})
		for range 30 {
			ann.press()
		}
		ann.wantScreen(inLobby)
		server.Close()
		if log.Len() > 0 {
			t.Errorf("the server logs %s", &log)
		}
	})
}

func TestEveryWindowHasRoomForTheLayout(t *testing.T) {
	for window, want := range map[geom.Vec]geom.Vec{
		{X: 320, Y: 180}: {X: 640, Y: 360}, {X: 640, Y: 360}: {X: 640, Y: 360},
		{X: 390, Y: 844}: {X: 390, Y: 844}, {X: 3840, Y: 2160}: {X: 1280, Y: 720},
	} {
		if got := window.Mul(1 / unitSize(window)); got.Sub(want).Len() > 1e-6 {
			t.Errorf("a window of %v is laid out as %v, want %v", window, got, want)
		}
	}
}
