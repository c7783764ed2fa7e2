package launcher

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/enginetest"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/settings"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

const serverURL = "http://127.0.0.1:7117/"

// window is an app with no display. It runs on synctest's virtual clock.
type window struct {
	engine.App
	t *testing.T
}

func open(t *testing.T, first engine.Scene) *window {
	w := &window{engine.App{Sound: &sound.Speaker{}, Screen: geom.V(1280, 720), Settings: settings.Defaults()}, t}
	w.Settings.Name = "Ann"
	w.Push(first)
	t.Cleanup(func() {
		for w.Top() != nil {
			w.Pop()
		}
	})
	w.wait(3)
	return w
}

func (w *window) frame(state input.State) {
	time.Sleep(50 * time.Millisecond)
	w.Input = state
	if w.Top() != nil {
		w.Top().Update(&w.App, 0.05)
	}
}

func (w *window) wait(frames int) {
	for range frames {
		w.frame(input.State{})
	}
}

func (w *window) press(keys ...ebiten.Key) {
	for _, key := range keys {
		w.frame(enginetest.Pressing(key))
		w.wait(1)
	}
	w.wait(4)
}

func (w *window) wantScene(scene string) {
	w.t.Helper()
	if got := w.Top().Name(); got != scene {
		w.t.Fatalf("the scene is %q, want %q", got, scene)
	}
}

// remote returns a server, and a config in which every address leads to it.
func remote(t *testing.T) (*vfcnet.Server, Config) {
	config := Config{Games: games.All()}
	server, err := vfcnet.NewServer(vfcnet.Config{Games: games.Rules()})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(server.Close)
	config.route = func(socket.Address) vfcnet.Dialer { return server.Dial }
	return server, config
}

func seatBob(t *testing.T, server *vfcnet.Server, game string) *vfcnet.Client {
	bob := vfcnet.Connect(server.Dial, vfcnet.Join{Games: games.Rules(), Game: game, Name: "Bob"})
	t.Cleanup(bob.Close)
	synctest.Wait()
	return bob
}

// describeMatches describes who is in each of a server's matches.
func describeMatches(server *vfcnet.Server) string {
	var words []string
	for _, match := range server.Matches() {
		words = append(words, match.Game+":")
		for _, member := range match.Members {
			words = append(words, member.Name)
		}
	}
	return strings.Join(words, " ")
}

func TestHostOpensTheChosenGameAndLeavingClosesThePort(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var server *vfcnet.Server
		ports := 0
		refusal := errors.New("the port is taken")
		w := open(t, New(Config{
			Games: games.All()[:2],
			Serve: func(game *vfcnet.Game, _ bool) (_ *vfcnet.Server, err error) {
				server, err = vfcnet.NewServer(vfcnet.Config{Games: []*vfcnet.Game{game}})
				return server, err
			},
			Share: func(*vfcnet.Server) (Shared, error) {
				if refusal != nil {
					return Shared{}, refusal
				}
				ports++
				return Shared{Invite: []string{serverURL}, Stop: func() { ports-- }}, nil
			},
		}))
		w.press(ebiten.KeyArrowRight, ebiten.KeyEnter, ebiten.KeyArrowRight, ebiten.KeyEnter)
		w.wantScene("launcher")
		refusal = nil
		w.press(ebiten.KeyEnter)
		if got := describeMatches(server); got != "pacman: Ann" || ports != 1 || server.Matches()[0].Phase != vfcnet.PhaseSetup {
			t.Errorf("hosting %q on %d ports", got, ports)
		}
		w.Pop()
		if ports != 0 || describeMatches(server) != "" {
			t.Errorf("left %q on %d ports", describeMatches(server), ports)
		}
		w.press(ebiten.KeyEscape, ebiten.KeyEscape)
		if w.Top() != nil {
			t.Error("Back twice did not quit")
		}
	})
}

func TestJoinFollowsTheNetwork(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		server, config := remote(t)
		var browsing context.Context
		config.Browse = func(ctx context.Context) func() []Server {
			browsing = ctx
			return func() []Server { return []Server{{Name: "Attic", URL: serverURL}} }
		}
		w := open(t, NewJoin(config))
		menu := &w.Top().(*joinScene).page.Menu
		listed := func() bool {
			w.wait(25)
			return slices.ContainsFunc(menu.Buttons, func(b ui.Button) bool {
				return b.Label == "Pac-Man · Bob" && strings.Contains(b.Value, "1/8")
			})
		}
		bob := seatBob(t, server, "pacman")
		if !listed() {
			t.Fatalf("the list is %v", menu.Buttons)
		}
		w.press(ebiten.KeyEnter)
		if describeMatches(server) != "pacman: Bob Ann" || browsing.Err() == nil {
			t.Errorf("seated %q; browsing ended with %v", describeMatches(server), browsing.Err())
		}
		w.Pop()
		bob.Close()
		if listed() || browsing.Err() != nil {
			t.Errorf("after the match the list is %v; browsing ended with %v", menu.Buttons, browsing.Err())
		}
	})
}

func TestATypedAddressIsRememberedAndOpensAMatch(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		server, config := remote(t)
		w := open(t, NewJoin(config))
		page := &w.Top().(*joinScene).page
		w.press(ebiten.KeyEnter)
		page.Field.Text = "127.0.0.1:port"
		w.press(ebiten.KeyEnter)
		w.wantScene("address")
		page.Field.Text = " 127.0.0.1 "
		w.press(ebiten.KeyEnter)
		w.wantScene("server")
		w.press(ebiten.KeyArrowDown, ebiten.KeyEnter)
		if got := describeMatches(server); got != "pacman: Ann" || !slices.Equal(w.Settings.Recent, []string{serverURL}) {
			t.Errorf("seated %q, and remembered %q", got, w.Settings.Recent)
		}
	})
}

func TestAnAddressThatLedNowhereIsOfferedForCorrection(t *testing.T) {
	for answers, want := range map[bool]string{false: "127.0.0.1:7", true: ""} {
		synctest.Test(t, func(t *testing.T) {
			server, config := remote(t)
			if !answers {
				server.Close()
			}
			w := open(t, NewJoin(config))
			page := &w.Top().(*joinScene).page
			w.press(ebiten.KeyEnter)
			page.Field.Text = "127.0.0.1:7"
			w.press(ebiten.KeyEnter)
			w.wantScene("server")
			w.press(ebiten.KeyEscape, ebiten.KeyEnter)
			if page.Field.Text != want {
				t.Errorf("the field holds %q, want %q", page.Field.Text, want)
			}
		})
	}
}

func TestAPageGoesWhereItsLinkSays(t *testing.T) {
	for query, want := range map[string]string{
		"": "pacman: Bob rts: Bob", "?match=ID": "pacman: Bob rts: Bob Ann", "?game=PACMAN": "pacman: Bob Ann rts: Bob",
	} {
		synctest.Test(t, func(t *testing.T) {
			server, config := remote(t)
			seatBob(t, server, "pacman")
			seatBob(t, server, "rts")
			config.Home = serverURL + strings.Replace(query, "ID", server.Matches()[1].ID, 1)
			open(t, New(config)).wait(3)
			if describeMatches(server) != want {
				t.Errorf("%q seated %q, want %q", query, describeMatches(server), want)
			}
		})
	}
}

func TestPreviewsPlayThemselves(t *testing.T) {
	for _, game := range games.All() {
		p := newPreview(game)
		p.look.HeadStart = 0
		run := func(frames int) (updates int) {
			for range frames {
				if err := p.update(geom.Rect{W: 384, H: 384}, maxStep); err != nil {
					t.Fatal(err)
				}
			}
			return p.spectator.Stats().Updates
		}
		early := run(20)
		late := run(30)
		if late <= early || p.view == nil || !p.stage.Live() || p.stage.Name(p.stage.Seat) != "Nova" {
			t.Errorf("%s: the preview got %d and then %d updates, for the view %T", game.Rules.Name, early, late, p.view)
		}
	}
}

func TestCardsAndMenuFitEveryScreen(t *testing.T) {
	for _, screen := range []geom.Vec{{X: 640, Y: 360}, {X: 360, Y: 640}, {X: 720, Y: 1280}, {X: 900, Y: 520}, {X: 3000, Y: 720}} {
		p := layoutFor(screen, 3, 5)
		for i, card := range p.cards {
			if card.X < 0 || card.X+card.W > screen.X || card.Y < p.title.Y || card.Y+card.H > p.menu.Y || p.picture(i).H < 80 {
				t.Errorf("on %v card %d is at %v, over a menu at %v", screen, i, card, p.menu)
			}
		}
		if max(p.menu.Y+p.menu.H, p.hints.Y+p.hints.H) > screen.Y {
			t.Errorf("on %v the menu is at %v, and the hints at %v", screen, p.menu, p.hints)
		}
	}
}
