package engine

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/settings"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/link"
)

func (p *player) wantLane(want vfcnet.LaneState) {
	p.t.Helper()
	wait(3, p)
	if got := p.conn.Stats().Lane; got != want {
		p.t.Errorf("the lane is %v, want %v", got, want)
	}
}

func (p *player) saveTransport(transport vfcnet.Transport) {
	p.app.Change(func(s *settings.Settings) { s.Transport = transport })
}

func TestTheConnectionSettingAppliesInPlay(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ann := newPlayer(t, newServer(t).Dial, vfcnet.Join{Start: true})
		ann.wantLane(vfcnet.LaneResting)
		ann.press(ebiten.KeyEscape)
		ann.choose("Options", "Connection")
		ann.wantLane(vfcnet.LaneOff)
		ann.choose("Connection")
		ann.wantLane(vfcnet.LaneOpen)
		if ann.app.Settings.Transport != vfcnet.TransportWebRTC || ann.conn.Stats().Resumes != 0 {
			t.Errorf("the setting is %v, after %d resumes", ann.app.Settings.Transport, ann.conn.Stats().Resumes)
		}
	})
}

func TestTheSettingsScreenStepsThroughTheTransports(t *testing.T) {
	u := openSettings(t)
	for _, want := range []vfcnet.Transport{vfcnet.TransportWebSocket, vfcnet.TransportWebRTC, vfcnet.TransportAuto} {
		for _, button := range u.Top().(*settingsScene).page.Menu.Buttons {
			if button.Label == "Connection" {
				button.Do()
			}
		}
		u.frame(input.State{})
		if u.Settings.Transport != want {
			t.Errorf("the transport is %v, want %v", u.Settings.Transport, want)
		}
	}
}

func TestAFlagOverridesTheSettingUntilThePlayerChangesIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ann := newPlayer(t, newServer(t).Dial, vfcnet.Join{Start: true})
		ann.saveTransport(vfcnet.TransportWebRTC)
		ann.wantLane(vfcnet.LaneOpen)
		ann.SetTransport(vfcnet.TransportAuto)
		wait(120, ann)
		ann.wantLane(vfcnet.LaneResting)
		ann.saveTransport(vfcnet.TransportWebSocket)
		ann.wantLane(vfcnet.LaneOff)

		bob := newPlayer(t, newServer(t).Dial, vfcnet.Join{Start: true, Transport: vfcnet.TransportWebRTC})
		bob.wantLane(vfcnet.LaneOpen)
	})
}

func TestTheStatusLineOfACleanLinkHasOnlyThePath(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ann := newPlayer(t, newServer(t).Dial, vfcnet.Join{Start: true})
		wait(5, ann)
		if got := ann.status().Path.Text; got != "WebSocket" {
			t.Errorf("it says %q", got)
		}
	})
}

// blinkingRules change the lamp in every tick, so that every round has something to send.
type blinkingRules struct{ buzzerRules }

func (r blinkingRules) Step() {
	for lamp := range lamps.All(r.World) {
		lamp.Pos.X = float64(r.Tick() % 7)
	}
}

func newBusyServer(t *testing.T) *vfcnet.Server {
	game := *buzzerGame.Rules
	game.NewRules = func(w *vfcnet.World) vfcnet.Rules {
		lamps.Spawn(w, vfcnet.Body{}, buzz{})
		return blinkingRules{buzzerRules{w}}
	}
	server, err := vfcnet.NewServer(vfcnet.Config{Games: []*vfcnet.Game{&game}, Single: true})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(server.Close)
	return server
}

func TestTheStatusLineCountsOnlyRecentStallsOnThePathInUse(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		lossy := link.Profile{Delay: 50 * time.Millisecond, Loss: 0.1}
		join := vfcnet.Join{Start: true, Transport: vfcnet.TransportWebSocket}
		ann := newPlayer(t, vfcnet.Over(lossy, 1, newBusyServer(t).Dial), join)
		wait(30, ann)
		text := ann.status().Path.Text
		if !strings.HasPrefix(text, "WebSocket · ") || !strings.HasSuffix(text, "turned off") || strings.Contains(text, " 0%") {
			t.Errorf("on the WebSocket it says %q", text)
		}
		stalledBefore := ann.stalls.Share()
		ann.conn.Link.Set(&link.Profile{Delay: lossy.Delay})
		wait(12, ann)
		if ann.stalls.Share() != 0 {
			t.Errorf("after 12 s without loss, it says %q", ann.status().Path.Text)
		}

		ann.conn.Link.Set(&lossy)
		wait(10, ann)
		ann.SetTransport(vfcnet.TransportWebRTC)
		wait(5, ann)
		text = ann.status().Path.Text
		if !strings.HasPrefix(text, "Datagrams · ") || strings.Contains(text, " 0% loss") || ann.stalls.Share() > stalledBefore/5 {
			t.Errorf("with datagrams it says %q, after %v stalled", text, stalledBefore)
		}
	})
}
