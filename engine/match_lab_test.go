package engine

import (
	"strings"
	"testing"
	"testing/synctest"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/settings"
	"github.com/vfc-arcade/arcade/vfcnet"
)

func TestTheLabsKeyIsReboundAndTheGameStaysPlayable(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ann := sit(t, serve(t).Dial, vfcnet.Join{Start: true})
		ann.app.Change(func(s *settings.Settings) { s.Controls["key.buzzer.network-lab"] = "K" })
		ann.press()
		if ann.press(ebiten.KeyL); ann.lab.IsOpen() {
			t.Error("the old key opened it")
		}
		if ann.press(ebiten.KeyK); ann.client.Lab() == nil {
			t.Fatal("the lab has no report")
		}
		ann.press(ebiten.KeySpace)
		ann.sees(results)
	})
}

func TestTheLeaderAllowsTheLabAndAGuestTunesByKeys(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		server := serve(t)
		ann, bob := sit(t, server.Dial, vfcnet.Join{}), sit(t, server.Dial, vfcnet.Join{})
		ann.choose("Options", "Allow the lab")
		if bob.press(); !strings.Contains(bob.summary(), "Lab allowed") {
			t.Errorf("the lobby says %q", bob.summary())
		}
		ann.client.Start()
		bob.press()
		bob.press(ebiten.KeyEscape)
		bob.choose("Network lab")
		bob.press(ebiten.KeyE, ebiten.KeyE, ebiten.KeyArrowLeft, ebiten.KeySpace, ebiten.KeyEscape)
		bob.sees(playing)
		if ann.press(); ann.client.Status().Model != "reckon" || bob.lab.Focused() {
			t.Errorf("the model is %s, and the lab has the keys: %v", ann.client.Status().Model, bob.lab.Focused())
		}
	})
}
