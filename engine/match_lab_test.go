package engine

import (
	"strings"
	"testing"
	"testing/synctest"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/internal/lobby"
	"github.com/vfc-arcade/arcade/engine/settings"
	"github.com/vfc-arcade/arcade/vfcnet"
)

func TestTheLabsKeyIsReboundAndTheGameStaysPlayable(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ann := newPlayer(t, newServer(t).Dial, vfcnet.Join{Start: true})
		ann.app.Change(func(s *settings.Settings) { s.Controls["key.buzzer.network-lab"] = "K" })
		ann.press()
		ann.press(ebiten.KeyL)
		if ann.play.lab.IsOpen() {
			t.Error("the old key opened it")
		}
		ann.press(ebiten.KeyK)
		if ann.conn.Lab() == nil {
			t.Fatal("the lab has no report")
		}
		ann.press(ebiten.KeySpace)
		ann.wantScreen(results)
	})
}

func TestTheLeaderAllowsTheLabAndAGuestTunesByKeys(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		server := newServer(t)
		ann := newPlayer(t, server.Dial, vfcnet.Join{})
		bob := newPlayer(t, server.Dial, vfcnet.Join{})
		ann.choose("Options", "Allow the lab")
		bob.press()
		if !strings.Contains(lobby.Summary(bob.conn.Client), "Lab allowed") {
			t.Errorf("the lobby says %q", lobby.Summary(bob.conn.Client))
		}
		ann.conn.Start()
		bob.press()
		bob.press(ebiten.KeyEscape)
		bob.choose("Network lab")
		bob.press(ebiten.KeyE, ebiten.KeyE, ebiten.KeyArrowLeft, ebiten.KeySpace, ebiten.KeyEscape)
		bob.wantScreen(playing)
		ann.press()
		if ann.conn.Status().Model != "reckon" || bob.play.lab.Focused() {
			t.Errorf("the model is %s, and the lab has the keys: %v", ann.conn.Status().Model, bob.play.lab.Focused())
		}
	})
}
