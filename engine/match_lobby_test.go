package engine

import (
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/internal/chat"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// choose walks down to each button in turn, and presses Enter on it.
func (p *player) choose(labels ...string) {
	p.t.Helper()
	for _, label := range labels {
		menu := &p.nav.menu
		if p.nav.page != nil {
			menu = &p.nav.pageMenu
		}
		i := slices.IndexFunc(menu.Buttons, func(b ui.Button) bool { return b.Label == label })
		if i < 0 {
			p.t.Fatalf("%s has no button %q", p.Name(), label)
		}
		steps := (i - focusOf(*menu) + len(menu.Buttons)) % len(menu.Buttons)
		p.press(append(slices.Repeat([]ebiten.Key{ebiten.KeyArrowDown}, steps), ebiten.KeyEnter)...)
	}
}

// focusOf finds out which button Enter would run, on a copy of a menu.
func focusOf(menu ui.Menu) (focus int) {
	menu.Buttons = make([]ui.Button, len(menu.Buttons))
	for i := range menu.Buttons {
		menu.Buttons[i].Do = func() { focus = i }
	}
	menu.Update(&input.State{Keys: input.Buttons[ebiten.Key]{Pressed: []ebiten.Key{ebiten.KeyEnter}}}, &sound.Speaker{})
	return focus
}

// writeOnes types the on-screen keypad's first key, "1", count times with a gamepad, and confirms.
func (p *player) writeOnes(count int) {
	a, start := ebiten.StandardGamepadButtonRightBottom, ebiten.StandardGamepadButtonCenterRight
	for _, button := range append(slices.Repeat([]ebiten.StandardGamepadButton{a}, count), start) {
		p.app.Input = input.State{Device: input.Gamepad}
		p.app.Input.Pad.Pressed = []ebiten.StandardGamepadButton{button}
		p.Update(&p.app, 1.0/60)
	}
	p.press()
}

func withTwoPlayers(t *testing.T, test func(t *testing.T, server *vfcnet.Server, ann, bob *player)) {
	synctest.Test(t, func(t *testing.T) {
		server := newServer(t)
		ann := newPlayer(t, server.Dial, vfcnet.Join{Name: "Ann"})
		bob := newPlayer(t, server.Dial, vfcnet.Join{Name: "Bob"})
		ann.press()
		test(t, server, ann, bob)
	})
}

func TestProfileAndChatReachTheOthers(t *testing.T) {
	withTwoPlayers(t, func(t *testing.T, _ *vfcnet.Server, ann, bob *player) {
		ann.choose("Profile", "Colour", "Name")
		ann.writeOnes(2)
		ann.press(ebiten.KeyEscape)
		ann.choose("Chat")
		ann.writeOnes(3)
		ann.wantScreen(inLobby)
		bob.press()
		if seen := bob.conn.Member(1); seen.Name != "Ann11" || seen.Color != 2 || ann.app.Settings.Name != "Ann11" {
			t.Errorf("Bob, whose colour is %d, sees %+v; the name saved is %q", bob.conn.Self().Color, seen, ann.app.Settings.Name)
		}
		rows := bob.chat.Log(bob.conn.Client, 1).Rows(gfx.NewCanvas(), 400)
		want := chat.Row{Sender: chat.Span{Text: "Ann11: ", Color: gfx.PlayerColor(2)}, Message: chat.Span{Text: "111", Color: gfx.Ink}}
		if rows[0] != want {
			t.Errorf("Bob reads %+v", rows)
		}
		ann.choose("Ready", "Start now")
		bob.press()
		if bob.play.stage.Color(1) != gfx.PlayerColor(2) {
			t.Error("the colour was not taken into the game")
		}
		bob.press(ebiten.KeyEnter, ebiten.KeySpace)
		bob.wantScreen(chatField)
		bob.press(ebiten.KeyEscape)
		bob.wantScreen(playing)
	})
}

func TestPasswordAndKick(t *testing.T) {
	withTwoPlayers(t, func(t *testing.T, server *vfcnet.Server, ann, bob *player) {
		ann.choose("Options", "Password")
		ann.writeOnes(2)
		cat := newPlayer(t, server.Dial, vfcnet.Join{Name: "Cat", Match: ann.conn.Status().Match})
		cat.wantScreen(passwordField)
		cat.writeOnes(1)
		cat.wantScreen(passwordField)
		cat.press(ebiten.KeyEscape)
		cat.wantScreen(locked)
		cat.choose("Enter password")
		cat.writeOnes(2)
		cat.wantScreen(inLobby)

		ann.choose("Back", "Players", "Kick Bob")
		bob.press()
		bob.wantScreen(failed)
		if len(bob.nav.menu.Buttons) != 1 || len(ann.conn.Members()) != 2 {
			t.Errorf("Bob is offered %d buttons, and Ann sees %v", len(bob.nav.menu.Buttons), ann.conn.Members())
		}
	})
}

func TestMenuPausesOnlyAPlayerWhoIsAlone(t *testing.T) {
	withTwoPlayers(t, func(t *testing.T, _ *vfcnet.Server, ann, bob *player) {
		ticks := func() float64 {
			ann.press()
			before := ann.play.stage.World.Tick()
			ann.press()
			return ann.play.stage.World.Tick() - before
		}
		ann.choose("Ready", "Start now")
		ann.press(ebiten.KeyEscape)
		if ticks() == 0 {
			t.Error("the menu stopped a shared match")
		}
		bob.app.Pop()
		ann.press()
		if ticks() != 0 {
			t.Error("the menu did not pause")
		}
		ann.choose("Resume")
		if ticks() == 0 {
			t.Error("play did not resume")
		}
	})
}

func TestResultsKeepTheBestScoreAndLeadToAnotherGame(t *testing.T) {
	withTwoPlayers(t, func(t *testing.T, _ *vfcnet.Server, ann, bob *player) {
		ann.choose("Ready", "Start now")
		ann.press(ebiten.KeySpace)
		ann.press()
		if best := ann.app.Settings.Best["buzzer"]; best != 1 {
			t.Errorf("the best score is %d", best)
		}
		ann.choose("Another game", "Bell")
		bob.press()
		bob.wantScreen(inLobby)
		if bob.conn.Game() != bellGame.Rules || len(bob.conn.Members()) != 2 {
			t.Errorf("Bob is in %s with %v", bob.conn.Game().Name, bob.conn.Members())
		}
	})
}

func TestSpectatorFollowsRoamsAndTakesASeat(t *testing.T) {
	withTwoPlayers(t, func(t *testing.T, server *vfcnet.Server, ann, _ *player) {
		ann.choose("Ready", "Start now")
		cat := newPlayer(t, server.Dial, vfcnet.Join{Name: "Cat", Spectate: true})
		first := cat.play.stage.Seat
		cat.press(ebiten.KeySpace, ebiten.KeyE)
		cat.wantScreen(playing)
		if cat.play.stage.Seat == first {
			t.Error("the spectator still follows the same seat")
		}
		for _, finger := range []input.Finger{{At: geom.V(300, 200), Pressed: true}, {At: geom.V(260, 200)}} {
			cat.app.Input = input.State{Fingers: []input.Finger{finger}}
			cat.Update(&cat.app, 1.0/60)
		}
		if !cat.play.stage.Roaming || cat.play.stage.Pan != geom.V(40, 0) {
			t.Errorf("a drag pans by %v", cat.play.stage.Pan)
		}
		cat.press(ebiten.KeyEscape)
		cat.choose("Take a seat")
		if cat.conn.Spectating() || cat.conn.Self().Name != "Cat" {
			t.Errorf("the spectator has become %+v (%v)", cat.conn.Self(), cat.Err())
		}
	})
}

func TestAPlayerWithNoSeatIsOfferedToWatch(t *testing.T) {
	withTwoPlayers(t, func(t *testing.T, server *vfcnet.Server, _, _ *player) {
		newPlayer(t, server.Dial, vfcnet.Join{Name: "Cat"})
		newPlayer(t, server.Dial, vfcnet.Join{Name: "Dan"})
		eve := newPlayer(t, server.Dial, vfcnet.Join{Name: "Eve"})
		eve.wantScreen(failed)
		eve.choose("Watch")
		eve.wantScreen(inLobby)
		if !eve.conn.Spectating() {
			t.Error("Eve is not watching")
		}
	})
}

func TestAReloadDuringAPauseShowsTheMenu(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		server := newServer(t)
		before := newPlayer(t, server.Dial, vfcnet.Join{Name: "Ann", Start: true})
		before.press(ebiten.KeyEscape)
		_, ticket := before.Ticket()
		after := newPlayer(t, server.Dial, vfcnet.Join{Name: "Ann", Ticket: ticket})
		after.wantScreen(inMenu)
		if !after.conn.Status().Paused {
			t.Error("the match runs behind the menu")
		}
		after.choose("Resume")
		if after.conn.Status().Paused {
			t.Error("play did not resume")
		}
	})
}

type idleBot struct{}

func (idleBot) Think() {}

func TestASpectatorWhoIsRefusedASeatGoesOnWatching(t *testing.T) {
	defer func(usual vfcnet.Game) { *buzzerGame.Rules = usual }(*buzzerGame.Rules)
	buzzerGame.Rules.TakeOver = true
	buzzerGame.Rules.NewBot = func(*vfcnet.View, uint64) vfcnet.Bot { return idleBot{} }
	withTwoPlayers(t, func(t *testing.T, server *vfcnet.Server, ann, _ *player) {
		ann.choose("Ready", "Start now")
		cat := newPlayer(t, server.Dial, vfcnet.Join{Name: "Cat", Spectate: true})
		stage := cat.play.stage
		cat.press(ebiten.KeyEscape)
		cat.choose("Take a seat")
		cat.wantScreen(inMenu)
		if cat.play.stage != stage || !cat.conn.Spectating() || !strings.Contains(cat.app.notice.text, "is under way") {
			t.Errorf("Cat was told %q, and has the error %v", cat.app.notice.text, cat.Err())
		}
	})
}

func TestASpectatorIsAskedForANewPassword(t *testing.T) {
	withTwoPlayers(t, func(t *testing.T, server *vfcnet.Server, ann, _ *player) {
		cat := newPlayer(t, server.Dial, vfcnet.Join{Name: "Cat", Spectate: true})
		ann.conn.SetPassword("11")
		ann.press()
		cat.choose("Take a seat")
		cat.wantScreen(passwordField)
		cat.writeOnes(2)
		ann.press()
		if cat.conn.Spectating() || cat.conn.Self().Name != "Cat" || ann.conn.Status().Spectators != 0 {
			t.Errorf("the spectator has become %+v (%v)", cat.conn.Self(), cat.Err())
		}
	})
}
