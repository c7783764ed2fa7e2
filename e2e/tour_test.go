//go:build e2e && linux

package e2e

import (
	"context"
	"flag"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/e2e/rig"
	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/host"
)

var tourSize = flag.String("tour-size", "640x360", "the screen on which the tours are taken")

// menuUser works through the client's menus with only one kind of input device.
type menuUser struct {
	*rig.Puppet
	t      *testing.T
	device string
	frame  rig.Frame
}

// The keys, and the standard gamepad's buttons, for each thing that a menu needs.
var presses = map[string]map[string]string{
	"key": {"down": "ArrowDown", "right": "ArrowRight", "accept": "Enter", "back": "Escape", "menu": "Escape"},
	"pad": {"down": "13", "right": "15", "accept": "0", "back": "1", "menu": "9"},
}

func (u *menuUser) press(what string) { u.frame = u.Do(u.device, presses[u.device][what]) }

func (u *menuUser) button(matches func(rig.Item) bool) (rig.Item, bool) {
	i := slices.IndexFunc(u.frame.Items, func(item rig.Item) bool { return item.Kind == "button" && matches(item) })
	if i < 0 {
		return rig.Item{}, false
	}
	return u.frame.Items[i], true
}

// choose presses a button, moving the focus or scrolling to it first. A label that ends in "…" matches any ending.
func (u *menuUser) choose(label string) {
	u.t.Helper()
	stem, open := strings.CutSuffix(label, "…")
	named := func(item rig.Item) bool { return item.Label == label || (open && strings.HasPrefix(item.Label, stem)) }
	rig.Await(u.t, fmt.Sprintf("the button %q in %q", label, u.frame.Scene), func() bool {
		target, shown := u.button(named)
		focus, _ := u.button(func(item rig.Item) bool { return item.Own })
		scroll, scrolls := u.frame.Find("button", "Scroll down")
		switch touch := u.device == "touch"; {
		case touch && shown:
			u.frame = u.Do("touch", fmt.Sprint(target.X, target.Y))
			return true
		case touch && scrolls:
			u.frame = u.Do("touch", fmt.Sprint(scroll.X, scroll.Y))
		case touch:
			u.frame = u.Do("wait", "")
		case target.Own:
			u.press("accept")
			return true
		case shown && focus.Y == target.Y && u.frame.Has("button", "Erase"): // along a row of keys
			u.press("right")
		default:
			u.press("down")
		}
		return false
	})
}

func (u *menuUser) expectScene(scene string) {
	u.t.Helper()
	rig.Await(u.t, fmt.Sprintf("the scene %q after %q", scene, u.frame.Scene), func() bool {
		u.frame = u.Do("wait", "")
		return u.frame.Scene == scene
	})
	u.Screenshot(scene)
}

func (u *menuUser) expectText(text string) {
	u.t.Helper()
	rig.Await(u.t, "the text "+text, func() bool {
		u.frame = u.Do("wait", "")
		return u.frame.Has("text", text)
	})
}

// walk takes pairs of a button and the scene that it must lead to. "<" stands for the device's Back, and "=" for
// its Menu.
func (u *menuUser) walk(steps ...string) {
	u.t.Helper()
	for step := range slices.Chunk(steps, 2) {
		special, ok := map[string][2]string{"<": {"back", "Back"}, "=": {"menu", "Menu"}}[step[0]]
		switch {
		case !ok:
			u.choose(step[0])
		case u.device == "touch":
			u.choose(special[1])
		default:
			u.press(special[0])
		}
		u.expectScene(step[1])
	}
}

func (u *menuUser) write(text string) {
	u.t.Helper()
	if u.device == "key" {
		u.frame = u.Do("type", text)
	} else {
		for _, char := range text {
			u.choose(string(char))
		}
	}
	u.choose("Done")
}

// pressUntil presses a button until it takes effect, for a screen that ignores input for its first moment.
func (u *menuUser) pressUntil(label, scene string) {
	u.t.Helper()
	for from := u.frame.Scene; u.frame.Scene == from; u.frame = u.Do("wait", "") {
		u.choose(label)
	}
	u.expectScene(scene)
}

// endableRules wraps a game's rules, and ends the match when the test sets a flag.
type endableRules struct {
	vfcnet.Rules
	world    *vfcnet.World
	endMatch *atomic.Bool
}

func (w endableRules) Step() {
	w.Rules.Step()
	if w.endMatch.Swap(false) {
		w.world.End(vfcnet.Outcome{Headline: "Time is up", Winners: w.world.Leaders()})
	}
}

// remote is a server with one match in play, which Ann leads and has locked with "1".
func remote(t *testing.T, endMatch *atomic.Bool) (address string, stop func()) {
	t.Helper()
	rules := games.Rules()
	newRules := rules[0].NewRules
	rules[0].NewRules = func(w *vfcnet.World) vfcnet.Rules { return endableRules{newRules(w), w, endMatch} }
	server, err := vfcnet.NewServer(vfcnet.Config{Games: rules})
	if err != nil {
		t.Fatal(err)
	}
	listener, err := host.Listen("127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	ctx, stop := context.WithCancel(t.Context())
	go func() { _ = host.Run(ctx, listener, server, host.Options{}) }()
	go func() {
		ann := vfcnet.Connect(server.Dial, vfcnet.Join{Games: rules, Name: "Ann", Password: "1", Start: true})
		for frames := time.Tick(100 * time.Millisecond); ann.Err() == nil; {
			ann.Update(<-frames)
		}
	}()
	return listener.Addr().String(), stop
}

func TestEveryScreenByOneDeviceAlone(t *testing.T) {
	t.Parallel()
	var width, height int
	if _, err := fmt.Sscanf(*tourSize, "%dx%d", &width, &height); err != nil {
		t.Fatal(err)
	}
	for _, device := range []string{"key", "pad", "touch"} {
		t.Run(device, func(t *testing.T) {
			t.Parallel()
			u := &menuUser{Puppet: rig.OpenPuppet(t, width, height, anyPort), t: t, device: device}
			u.expectScene("launcher")
			u.tourSettings()
			u.tourHosting()
			u.tourRemote()
			u.choose("Quit")
			wantStatus(t, "the client", u.Wait(), 0)
		})
	}
}

func (u *menuUser) tourSettings() {
	u.walk("Settings", "settings", "Name", "name")
	u.write("q")
	u.expectScene("settings")
	u.walk("Controls", "controls", "Thrust", "rebind")
	if u.device == "touch" {
		u.choose("Cancel")
	} else {
		u.press("back")
	}
	u.expectScene("controls")
	u.walk("<", "settings", "<", "launcher")
}

func (u *menuUser) tourHosting() {
	u.walk("Host", "lobby", "Chat", "chat")
	u.write("12")
	u.expectText("12")
	u.walk("Profile", "profile", "<", "lobby", "Players", "players", "Add bot", "players", "<", "lobby", "Invite", "invite", "<", "lobby")
	u.walk("Options", "options", "Game", "games", "Pac-Man", "lobby", "Ready", "match")
	u.walk("=", "menu", "Resume", "match", "=", "menu", "Leave", "launcher")
}

func (u *menuUser) tourRemote() {
	var endMatch atomic.Bool
	address, stop := remote(u.t, &endMatch)
	u.walk("Join", "join", "Type an address", "address")
	u.write(address)
	u.expectScene("server")
	u.choose("Join as")
	u.walk("Asteroids · Ann…", "password")
	u.write("1")
	u.expectScene("match")
	u.walk("=", "menu", "Take a seat", "match")
	endMatch.Store(true)
	u.expectScene("results")
	stop()
	u.expectScene("closed")
	u.pressUntil("Leave", "server")
	u.walk("<", "join", "<", "launcher", "Play", "match", "=", "menu", "Leave", "launcher")
}
