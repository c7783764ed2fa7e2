//go:build !js

package games_test

import (
	"bytes"
	"errors"
	"image"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/enginetest"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/settings"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

type card struct {
	Count int
	Tilt  float64 `vfc:"step=0.1"`
	Text  string  `vfc:"bytes=8"`
}

var cards, hands = vfcnet.NewKind[card]("card"), vfcnet.NewKind[card]("hand")

// withTable adds to the suite's games one in which clients write all the objects.
func withTable() []*vfcnet.Game {
	return append(games.Rules(), &vfcnet.Game{
		Name: "table", Seats: 4, Kinds: []vfcnet.Declaration{cards, hands}, ClientPivots: []phi.Pivot{{Name: "eye", Widen: 5}},
		Writable: []vfcnet.Writable{vfcnet.Shared(cards, nil), vfcnet.Owned(hands, nil)},
		Layout: func(vfcnet.Setup) vfcnet.Layout {
			return vfcnet.Layout{
				Space:     deadreckon.Space{Size: vfcnet.Vec{X: 100, Y: 100, Z: 100}},
				Precision: 0.5,
				Sync:      vfcnet.Sync{Rollback: 100 * time.Millisecond},
				Phi: phi.Phi{
					{Kinds: vfcnet.Names(cards, hands), Zones: []phi.Zone{phi.Ring(20, 0, 0, 0, 1)}, Beyond: phi.Outside(1, phi.Any, 5, 1)},
				},
			}
		},
	})
}

func FuzzBadClient(f *testing.F) { vfctest.FuzzBadClient(f, withTable()...) }

// FuzzBadServer runs a headless client, so nothing recovers a panic. The client is a game's bot, or writes cards.
func FuzzBadServer(f *testing.F) {
	vfctest.FuzzBadServer(f, func(t *testing.T, dial vfcnet.Dialer, join vfcnet.Join) func() error {
		join.DialOther = func(string) vfcnet.Dialer { return dial }
		c := vfcnet.Connect(dial, join)
		t.Cleanup(c.Close)
		c.Autoplay()
		c.OpenLab(true)
		return func() error {
			c.Update(time.Now())
			if c.View() == nil {
				return c.Err()
			}
			for s := range c.View().Specimens() {
				if !(s.Pos.Len() >= 0) {
					t.Fatalf("a replica is at %v", s.Pos)
				}
			}
			if c.Game().Name == "table" {
				writeCards(c)
			}
			return c.Err()
		}
	}, withTable()...)
}

// writeCards makes every kind of client write. Errors are expected from a bad server, and are ignored.
func writeCards(c *vfcnet.Client) {
	_, _ = cards.Publish(c, vfcnet.Vec{X: 1}, card{Text: "ace"})
	_, _ = hands.Publish(c, vfcnet.Vec{X: -1}, card{})
	for r := range cards.Replicas(c.View()) {
		if r.ID%8 == 1 {
			cards.Edit(c, r.ID, time.Second, func(_ *vfcnet.Vec, state *card) { state.Count++ }).Value()
		}
	}
	for r := range hands.Replicas(c.View()) {
		_ = errors.Join(hands.Write(c, r.ID, r.Pos, card{Count: 1}), hands.Remove(c, r.ID-2))
	}
}

// FuzzViews runs the real match scene with each game's view and the lab, on an empty screen. The scene recovers
// from a view's panic, but our games must cause none, except for "too much to draw".
func FuzzViews(f *testing.F) {
	canvas := gfx.NewCanvas()
	screen := ebiten.NewImage(1, 1).SubImage(image.Rectangle{}).(*ebiten.Image)
	keys := [][]ebiten.Key{{ebiten.KeySpace, ebiten.KeyArrowUp}, {ebiten.KeyArrowLeft}, {ebiten.KeyTab}, {ebiten.KeyM}, {ebiten.KeyF2}}
	vfctest.FuzzBadServer(f, func(t *testing.T, dial vfcnet.Dialer, join vfcnet.Join) func() error {
		app := &engine.App{Sound: &sound.Speaker{}, Screen: geom.V(1280, 720), Settings: settings.Defaults()}
		match := engine.NewMatch(games.All(), dial, join)
		frames := 0
		t.Cleanup(match.Close)
		return func() error {
			frames++
			if frames == 10 {
				app.Input = enginetest.Pressing(ebiten.KeyL)
			} else {
				app.Input = input.State{Keys: input.Buttons[ebiten.Key]{Held: keys[frames%len(keys)]}}
			}
			match.Update(app, 0.1)
			if !testing.Short() || frames%15 == 0 {
				canvas.Begin(screen, gfx.Density{Window: 1, Device: 1})
				match.Draw(app, canvas)
				canvas.End()
			}
			if err := match.Err(); err != nil && strings.Contains(err.Error(), "cannot show") &&
				!strings.Contains(err.Error(), "too much to draw") {
				t.Fatal(err)
			}
			return match.Err()
		}
	}, games.Rules()...)
}

// Whatever a file holds, it replays to its end or is refused with a short reason.
func FuzzReplay(f *testing.F) {
	all := games.Rules()
	for _, game := range all {
		var file bytes.Buffer
		m := vfctest.New(f, game, vfcnet.Settings{})
		finish := m.Record(&file)
		m.Bots(2)
		m.Advance(200 * time.Millisecond)
		if finish() != nil {
			f.Fatal("no recording")
		}
		f.Add(file.Bytes())
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		replayed, err := vfcnet.Replay(bytes.NewReader(file), all...)
		longReason := err != nil && len(err.Error()) > 1000
		if (err == nil) != (replayed.World != nil) || longReason {
			t.Errorf("got %v, %v", replayed, err)
		}
	})
}
