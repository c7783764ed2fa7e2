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

func TestAnOutageCountsDownAndEndsInWords(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		server := serve(t)
		ann := sit(t, server.Dial, vfcnet.Join{Name: "Ann", Start: true})
		bob := sit(
			t,
			vfcnet.Over(link.Profile{Outage: time.Hour - 2*time.Second, Every: time.Hour}, 1, server.Dial),
			vfcnet.Join{Name: "Bob"},
		)
		if _, ticket := bob.Ticket(); ticket == "" || netstatus.OutageText(bob.conn.Client) != "" {
			t.Fatalf("at first the banner is %q, and the ticket %q", netstatus.OutageText(bob.conn.Client), ticket)
		}
		wait(20, ann, bob)
		if text := netstatus.OutageText(bob.conn.Client); bob.Name() != "match" ||
			!strings.HasPrefix(text, "Reconnecting · 5") && !strings.HasPrefix(text, "Reconnecting · 4") {
			t.Errorf("%s has the banner %q", bob.Name(), text)
		}
		if rows := scoreboard.Brief(ann.conn.Client, gfx.Small).Rows; len(rows) != 2 || rows[1].Cells[2] != "away" {
			t.Errorf("Ann sees %+v", rows)
		}
		wait(60, bob)
		if _, ticket := bob.Ticket(); bob.Name() != "failed" || netstatus.OutageText(bob.conn.Client) != "" || ticket != "" ||
			!strings.Contains(bob.Err().Error(), "in time") {
			t.Errorf("at last %s has %v, and the banner %q", bob.Name(), bob.Err(), netstatus.OutageText(bob.conn.Client))
		}
	})
}

func TestTheThinSettingAppliesInPlay(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ann := sit(t, vfcnet.Over(link.Profile{Delay: 300 * time.Millisecond}, 1, serve(t).Dial), vfcnet.Join{Start: true})
		for _, weight := range []string{"heavy", "thin"} {
			ann.app.Settings.Thin = weight == "thin"
			wait(6, ann)
			if !strings.Contains(netstatus.Label(ann.play.stage.World, ann.clock).Text, weight+" client") {
				t.Errorf("got %q, want %s", netstatus.Label(ann.play.stage.World, ann.clock).Text, weight)
			}
		}
	})
}

func TestTheLeaderTurnsFairPlayOutOn(t *testing.T) {
	company(t, func(t *testing.T, _ *vfcnet.Server, ann, bob *player) {
		ann.choose("Options", "Fair play-out")
		ann.press(ebiten.KeyEscape)
		bob.press()
		if !strings.Contains(lobby.Summary(bob.conn.Client), "Fair play-out") {
			t.Errorf("Bob's lobby says %q", lobby.Summary(bob.conn.Client))
		}
	})
}
