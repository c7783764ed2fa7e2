package launcher

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/vfcnet"
)

func TestAKickHoldsUnderAnotherName(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		server, config := remote(t)
		bob := seatBob(t, server, "pacman")
		bob.Update(time.Now())
		w := open(t, newServerScene(config, serverURL))
		w.press(ebiten.KeyEnter)
		w.wantScene("lobby")
		bob.Kick(2)
		w.wait(3)
		w.wantScene("failed")
		w.Pop()

		w.Settings.Name = "Eve"
		config = w.Top().(*serverScene).config
		for _, join := range []vfcnet.Join{{Match: "1"}, {Match: "1", Spectate: true}} {
			config.joinRemote(&w.App, serverURL, join)
			w.wait(3)
			w.wantScene("failed")
			w.Pop()
		}
		config.joinRemote(&w.App, serverURL, vfcnet.Join{Game: "pacman"})
		w.wait(3)
		if got := describeMatches(server); got != "pacman: Bob pacman: Eve" {
			t.Errorf("asking for any match seated %q", got)
		}
	})
}
