package engine

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/lobby"
	"github.com/vfc-arcade/arcade/engine/internal/netstatus"
	"github.com/vfc-arcade/arcade/engine/internal/scoreboard"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/link"
)

// wait lets some seconds pass in the players' windows.
func wait(seconds int, players ...*player) {
	for range 2 * seconds / len(players) {
		for _, p := range players {
			p.press()
		}
	}
}

func TestAnOutageCountsDownAndEndsWithAMessage(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		server := newServer(t)
		ann := newPlayer(t, server.Dial, vfcnet.Join{Name: "Ann", Start: true})
		longOutage := link.Profile{Outage: time.Hour - 2*time.Second, Every: time.Hour}
		bob := newPlayer(t, vfcnet.Over(longOutage, 1, server.Dial), vfcnet.Join{Name: "Bob"})
		outageText := func() string { return netstatus.OutageText(bob.conn.Client) }
		if _, ticket := bob.Ticket(); ticket == "" || outageText() != "" {
			t.Fatalf("at first the banner is %q, and the ticket %q", outageText(), ticket)
		}
		wait(20, ann, bob)
		text := outageText()
		countsDown := strings.HasPrefix(text, "Reconnecting · 5") || strings.HasPrefix(text, "Reconnecting · 4")
		if bob.Name() != "match" || !countsDown {
			t.Errorf("%s has the banner %q", bob.Name(), text)
		}
		if rows := scoreboard.Brief(ann.conn.Client, gfx.Small).Rows; len(rows) != 2 || rows[1].Cells[2] != "away" {
			t.Errorf("Ann sees %+v", rows)
		}
		wait(60, bob)
		_, ticket := bob.Ticket()
		if bob.Name() != "failed" || outageText() != "" || ticket != "" || !strings.Contains(bob.Err().Error(), "in time") {
			t.Errorf("at last %s has %v, and the banner %q", bob.Name(), bob.Err(), outageText())
		}
	})
}

func TestTheThinSettingAppliesInPlay(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ann := newPlayer(t, vfcnet.Over(link.Profile{Delay: 300 * time.Millisecond}, 1, newServer(t).Dial), vfcnet.Join{Start: true})
		for _, weight := range []string{"heavy", "thin"} {
			ann.app.Settings.Thin = weight == "thin"
			wait(6, ann)
			if label := ann.status().Summary; !strings.Contains(label.Text, weight+" client") {
				t.Errorf("got %q, want %s", label.Text, weight)
			}
		}
	})
}

func TestTheLeaderTurnsFairPlayOutOn(t *testing.T) {
	withTwoPlayers(t, func(t *testing.T, _ *vfcnet.Server, ann, bob *player) {
		ann.choose("Options", "Fair play-out")
		ann.press(ebiten.KeyEscape)
		bob.press()
		if !strings.Contains(lobby.Summary(bob.conn.Client), "Fair play-out") {
			t.Errorf("Bob's lobby says %q", lobby.Summary(bob.conn.Client))
		}
	})
}
