//go:build !js

package settings

import (
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// inVersion1 is what testdata/version1.txt holds, as the first release saved it.
// Every release must read that file so. Never change either: add another beside it.
var inVersion1 = Settings{
	Name: `Zoë "Z" = 李`, Volume: 80, WorldVolume: 60, SignalVolume: 40, FullScreen: true, Scale: 125, Calm: true, Thin: true,
	Recent: []string{"http://192.168.1.20:7117/", "https://example.org/arcade/"},
	Best:   map[string]int{"asteroids": 12840, "pacman": 3100, "rts": 2750},
	Controls: map[string]string{
		"key.asteroids.fire": "O", "key.asteroids.hyperspace": "U", "key.asteroids.network-lab": "F2", "key.asteroids.thrust": "I",
		"key.asteroids.turn-left": "J", "key.asteroids.turn-right": "K", "key.pacman.down": "I", "key.pacman.left": "J",
		"key.pacman.map": "U", "key.pacman.network-lab": "F2", "key.pacman.right": "O", "key.pacman.up": "K",
		"key.rts.assign-group": "P", "key.rts.network-lab": "F2", "key.rts.queue-orders": "Y", "key.rts.scroll-down": "I",
		"key.rts.scroll-left": "J", "key.rts.scroll-right": "O", "key.rts.scroll-up": "K", "key.rts.zoom-in": "U",
		"key.rts.zoom-out": "N", "pad.asteroids.fire": "Y", "pad.pacman.map": "RB", "pad.rts.network-lab": "Home",
		"pad.rts.centre-pointer": "Down", "pad.rts.next-command": "RB", "pad.rts.previous-command": "LB",
		"pad.rts.select-army": "RT", "pad.rts.select-base": "LT",
	},
}

// withTransport is what testdata/version1-transport.txt holds. It is from the release that added the transport.
var withTransport = Settings{
	Name: "Ann", Volume: 100, WorldVolume: 100, SignalVolume: 100, Scale: 100, Transport: vfcnet.TransportWebRTC,
	Best: map[string]int{}, Controls: map[string]string{},
}

// released holds the contents of each file in testdata.
var released = []Settings{inVersion1, withTransport}

func TestEverySettingIsInSomeReleasesFile(t *testing.T) {
	for field, preset := range reflect.ValueOf(Defaults()).Fields() {
		changed := func(s Settings) bool {
			return !reflect.DeepEqual(reflect.ValueOf(s).FieldByIndex(field.Index).Interface(), preset.Interface())
		}
		if field.IsExported() && !slices.ContainsFunc(released, changed) {
			t.Errorf("no file in testdata has %s at other than its default", field.Name)
		}
	}
}

func TestVersion1OpensHoweverAnEditorSavedIt(t *testing.T) {
	text := readFile(t, "testdata/version1.txt")
	var wide []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for name, text := range map[string]string{
		"as written": text, "marked": "\ufeff" + text, "CRLF": strings.ReplaceAll(text, "\n", "\r\n"), "UTF-16": string(wide),
	} {
		store, _ := storeWith(t, text)
		if got, err := store.Load(); err != nil || !reflect.DeepEqual(got, inVersion1) {
			t.Errorf("%s: loaded %+v, with the notice %v", name, got, err)
		}
	}
}

func TestTheTransportIsReadAndKept(t *testing.T) {
	store, path := storeWith(t, readFile(t, "testdata/version1-transport.txt"))
	if got, err := store.Load(); err != nil || !reflect.DeepEqual(got, withTransport) {
		t.Errorf("loaded %+v, with the notice %v", got, err)
	}
	if err := store.Change(new(Defaults()), func(s *Settings) { s.Calm = true }); err != nil {
		t.Fatal(err)
	}
	if saved := readFile(t, path); !strings.Contains(saved, "\ntransport = webrtc\n") {
		t.Errorf("the transport is missing from:\n%s", saved)
	}
}

func TestSavingOverVersion1LosesNoLine(t *testing.T) {
	text := readFile(t, "testdata/version1.txt")
	store, path := storeWith(t, text)
	if err := store.Change(new(Defaults()), func(s *Settings) { s.Best["tag"] = 1 }); err != nil {
		t.Fatal(err)
	}
	saved := readFile(t, path)
	for line := range strings.Lines(text + "best.tag = 1\n") {
		if !strings.Contains("\n"+saved, "\n"+line) {
			t.Errorf("%q is missing from:\n%s", line, saved)
		}
	}
}
