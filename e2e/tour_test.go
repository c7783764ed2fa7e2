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

// tourist works through the client's menus with only one kind of input device.
type tourist struct {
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

func (v *tourist) press(what string) { v.frame = v.Do(v.device, presses[v.device][what]) }

func (v *tourist) button(matches func(rig.Item) bool) (rig.Item, bool) {
	i := slices.IndexFunc(v.frame.Items, func(item rig.Item) bool { return item.Kind == "button" && matches(item) })
	if i < 0 {
		return rig.Item{}, false
	}
	return v.frame.Items[i], true
}

// choose presses a button, moving the focus or scrolling to it first. A label that ends in "…" matches any ending.
func (v *tourist) choose(label string) {
	v.t.Helper()
	stem, open := strings.CutSuffix(label, "…")
	named := func(item rig.Item) bool { return item.Label == label || (open && strings.HasPrefix(item.Label, stem)) }
	rig.Await(v.t, fmt.Sprintf("the button %q in %q", label, v.frame.Scene), func() bool {
		target, shown := v.button(named)
		focus, _ := v.button(func(item rig.Item) bool { return item.Own })
		scroll, scrolls := v.frame.Find("button", "Scroll down")
		switch touch := v.device == "touch"; {
		case touch && shown:
			v.frame = v.Do("touch", fmt.Sprint(target.X, target.Y))
			return true
		case touch && scrolls:
			v.frame = v.Do("touch", fmt.Sprint(scroll.X, scroll.Y))
		case touch:
			v.frame = v.Do("wait", "")
		case target.Own:
			v.press("accept")
			return true
		case shown && focus.Y == target.Y && v.frame.Has("button", "Erase"): // along a row of keys
			v.press("right")
		default:
			v.press("down")
		}
		return false
	})
}

func (v *tourist) reach(scene string) {
	v.t.Helper()
	rig.Await(v.t, fmt.Sprintf("the scene %q after %q", scene, v.frame.Scene), func() bool {
		v.frame = v.Do("wait", "")
		return v.frame.Scene == scene
	})
	v.Screenshot(scene)
}

func (v *tourist) see(text string) {
	v.t.Helper()
	rig.Await(v.t, "the text "+text, func() bool {
		v.frame = v.Do("wait", "")
		return v.frame.Has("text", text)
	})
}

// walk takes pairs of a button and the scene that it must lead to. "<" stands for the device's Back, and "=" for
// its Menu.
func (v *tourist) walk(steps ...string) {
	v.t.Helper()
	for step := range slices.Chunk(steps, 2) {
		special, ok := map[string][2]string{"<": {"back", "Back"}, "=": {"menu", "Menu"}}[step[0]]
		switch {
		case !ok:
			v.choose(step[0])
		case v.device == "touch":
			v.choose(special[1])
		default:
			v.press(special[0])
		}
		v.reach(step[1])
	}
}

func (v *tourist) write(text string) {
	v.t.Helper()
	if v.device == "key" {
		v.frame = v.Do("type", text)
	} else {
		for _, char := range text {
			v.choose(string(char))
		}
	}
	v.choose("Done")
}

// insist presses a button until it takes effect, for a screen that ignores input for its first moment.
func (v *tourist) insist(label, scene string) {
	v.t.Helper()
	for from := v.frame.Scene; v.frame.Scene == from; v.frame = v.Do("wait", "") {
		v.choose(label)
	}
	v.reach(scene)
}

// whistled wraps a game's rules, and ends the match when the test sets a flag.
type whistled struct {
	vfcnet.Rules
	world   *vfcnet.World
	whistle *atomic.Bool
}

func (w whistled) Step() {
	w.Rules.Step()
	if w.whistle.Swap(false) {
		w.world.End(vfcnet.Outcome{Headline: "Time is up", Winners: w.world.Leaders()})
	}
}

// remote is a server with one match in play, which Ann leads and has locked with "1".
func remote(t *testing.T, whistle *atomic.Bool) (address string, stop func()) {
	t.Helper()
	rules := games.Rules()
	newRules := rules[0].NewRules
	rules[0].NewRules = func(w *vfcnet.World) vfcnet.Rules { return whistled{newRules(w), w, whistle} }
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
			v := &tourist{Puppet: rig.OpenPuppet(t, width, height, anyPort), t: t, device: device}
			v.reach("launcher")
			v.tourSettings()
			v.tourHosting()
			v.tourRemote()
			v.choose("Quit")
			wantStatus(t, "the client", v.Wait(), 0)
		})
	}
}

func (v *tourist) tourSettings() {
	v.walk("Settings", "settings", "Name", "name")
	v.write("q")
	v.reach("settings")
	v.walk("Controls", "controls", "Thrust", "rebind")
	if v.device == "touch" {
		v.choose("Cancel")
	} else {
		v.press("back")
	}
	v.reach("controls")
	v.walk("<", "settings", "<", "launcher")
}

func (v *tourist) tourHosting() {
	v.walk("Host", "lobby", "Chat", "chat")
	v.write("12")
	v.see("12")
	v.walk("Profile", "profile", "<", "lobby", "Players", "players", "Add bot", "players", "<", "lobby", "Invite", "invite", "<", "lobby")
	v.walk("Options", "options", "Game", "games", "Pac-Man", "lobby", "Ready", "match")
	v.walk("=", "menu", "Resume", "match", "=", "menu", "Leave", "launcher")
}

func (v *tourist) tourRemote() {
	var whistle atomic.Bool
	address, stop := remote(v.t, &whistle)
	v.walk("Join", "join", "Type an address", "address")
	v.write(address)
	v.reach("server")
	v.choose("Join as")
	v.walk("Asteroids · Ann…", "password")
	v.write("1")
	v.reach("match")
	v.walk("=", "menu", "Take a seat", "match")
	whistle.Store(true)
	v.reach("results")
	stop()
	v.reach("closed")
	v.insist("Leave", "server")
	v.walk("<", "join", "<", "launcher", "Play", "match", "=", "menu", "Leave", "launcher")
}
