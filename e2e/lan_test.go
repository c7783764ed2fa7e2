//go:build e2e && linux

package e2e

import (
	"bytes"
	"image"
	"image/draw"
	"image/png"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

func TestAGuestFindsTheHostWithNoAddressGiven(t *testing.T) {
	t.Parallel()
	hostMachine, guestMachine := rig.NewLAN(t)
	host := hostMachine.OpenDesktop("--name=Ann", "--bots=0")
	press(host.Player, "Host")
	host.AwaitItem("text", hostMachine.IP+":7117")
	guest := guestMachine.OpenDesktop("join", "--name=Bob")
	guest.AwaitItem("button", "Asteroids · Ann")
	guest.Screenshot("found")
	press(guest.Player, "Asteroids · Ann")
	host.AwaitItem("text", "Bob")
	host.Settle()
	host.Screenshot("joined")

	press(guest.Player, "Leave")
	listed := func(f rig.Frame) bool { return f.Scene == "join" && f.Has("button", "Ann") }
	guest.Await("the list again", listed)
	wantStatus(t, "the host", host.Stop(os.Interrupt), 0)
	guest.Await("the entry gone", func(f rig.Frame) bool { return f.Scene == "join" && !listed(f) })
}

func TestServersShareAMachineAndAreListed(t *testing.T) {
	t.Parallel()
	hostMachine, guestMachine := rig.NewLAN(t)
	first := hostMachine.Arcade("serve")
	first.AwaitOutput(`browser: +http://192\.168\.77\.1:7117/\n.*\nAlso at: +http://172\.17\.0\.1:7117/`)
	second := hostMachine.Arcade("serve")
	second.AwaitOutput("Port 7117 is in use, so this server is on port 7118")
	wantStatus(t, "a server that names the busy port", hostMachine.Arcade("serve", "--listen=:7117").Wait(), 1)
	hostMachine.Arcade("serve", "--no-discovery").AwaitOutput(":7119/")
	hostMachine.Arcade("serve", "--listen=127.0.0.1:7200").AwaitOutput(":7200/")
	guestMachine.Arcade("bots", hostMachine.IP+":7118", "--game=pacman", "--name=Zoë").AwaitOutput("Playing")

	// With no display, join prints its list.
	lists := map[string]*rig.Process{
		"another machine":  guestMachine.Arcade("join"),
		"the same machine": hostMachine.Arcade("join", "--list"),
	}
	want := regexp.MustCompile(`^URL .*\n` +
		`http://192\.168\.77\.1:7117/ .* new match .*\n` +
		`http://192\.168\.77\.1:7118/\?match=1 +pacman +1/8 +active +[\d.]+ ms +Zoë\n` +
		`http://192\.168\.77\.1:7118/ .* new match .*\n$`)
	for from, list := range lists {
		if status := list.Wait(); status != 0 || !want.MatchString(list.Stdout()) {
			t.Errorf("from %s, with status %d:\n%s", from, status, list.Stdout())
		}
	}
}

func TestTheTerminalsCodeHoldsTheAddress(t *testing.T) {
	t.Parallel()
	server := rig.Arcade(t, "serve", anyPort)
	rows := strings.Split(server.AwaitOutput(`(?m)(^[█▀▄ ]+\n)+▀+\n`), "\n")
	const cell = 4 // pixels across a character, which is twice as high
	screen := image.NewGray(image.Rect(0, 0, 60*cell, 60*cell))
	for y, row := range rows {
		for x, character := range []rune(row) {
			for half, lit := range []string{"█▀", "█▄"} {
				if strings.ContainsRune(lit, character) {
					square := image.Rect(0, 0, cell, cell).Add(image.Pt(x, 2*y+half).Mul(cell))
					draw.Draw(screen, square, image.White, image.Point{}, draw.Src)
				}
			}
		}
	}
	var picture bytes.Buffer
	if err := png.Encode(&picture, screen); err != nil {
		t.Fatal(err)
	}
	got := rig.Scan(t, picture.Bytes())
	want := server.AwaitURL()
	if got != want {
		t.Errorf("the code says %q, want %q", got, want)
	}
}
