//go:build e2e && linux

// Package windows runs the Windows archive under Wine, and reads the macOS archive. Run it with `make platforms`.
package windows

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

func TestMain(m *testing.M) { os.Exit(rig.Main(m)) }

// network is a Windows PC and a Linux machine on one wire.
type network struct {
	wine      rig.Wine
	arcade    string // the path of arcade.exe
	pc, linux rig.Machine
}

// The subtests share one Wine, which is slow to start, and so run one at a time.
func TestUnderWine(t *testing.T) {
	t.Parallel()
	folder := unpackedArchive(t, "windows", "amd64")
	n := network{arcade: filepath.Join(folder, "arcade.exe")}
	cluster := filepath.Join(folder, "arcade-cluster.exe")
	checkResources(t, n.arcade, "VFC Arcade")
	checkResources(t, cluster, "VFC Arcade cluster")
	n.pc, n.linux = rig.NewLAN(t)
	n.wine = rig.NewWine(t, n.pc)

	t.Run("cluster help", func(t *testing.T) { n.wine.Start(t, cluster, "node", "--help").AwaitOutput("--nats") })
	t.Run("settings and play", n.settingsAndPlay)
	t.Run("host", n.host)
	t.Run("datagrams", n.hostWithDatagrams)
	t.Run("join", n.join)
	t.Run("same PC", n.listHostOnSamePC)
	t.Run("reserved ports", n.reservedPorts)
	t.Run("network errors", n.networkErrors)
	t.Run("no console", n.noConsole)
}

func press(p *rig.Player, label string) {
	button := p.AwaitItem("button", label)
	p.Click(rig.Left, button.X, button.Y)
}

func awaitScene(p *rig.Player, scene string) {
	p.Await(scene, func(f rig.Frame) bool { return f.Scene == scene })
}

// awaitDatagrams opens the menu, and waits for its status line to begin with that path.
func awaitDatagrams(p *rig.Player) {
	p.Settle()
	p.Tap("Escape")
	awaitScene(p, "menu")
	p.Await("datagrams in use", func(f rig.Frame) bool {
		return slices.ContainsFunc(f.Items, func(item rig.Item) bool {
			return item.Kind == "text" && (item.Label == "Datagrams" || strings.HasPrefix(item.Label, "Datagrams ·"))
		})
	})
}

// wantFailure accepts any status but 0, because on a busy machine Wine kills a program that is already ending.
func wantFailure(t *testing.T, p *rig.Process, text string) {
	t.Helper()
	if status := p.Wait(); status == 0 || !strings.Contains(p.Stdout()+p.Stderr(), text) {
		t.Errorf("want a failure with %q; got status %d and:\n%s%s", text, status, p.Stdout(), p.Stderr())
	}
}

func (n network) settingsAndPlay(t *testing.T) {
	first := n.wine.OpenDesktop(t, n.arcade)
	first.Screenshot("launcher")
	press(first.Player, "Settings")
	press(first.Player, "Name")
	awaitScene(first.Player, "name")
	for _, key := range []string{"KeyQ", "Digit7", "Enter"} {
		first.Tap(key)
	}
	awaitScene(first.Player, "settings")
	first.Screenshot("settings")
	first.Tap("Escape")
	press(first.Player, "Quit")
	first.Wait()

	second := n.wine.OpenDesktop(t, n.arcade, "play", "asteroids")
	second.AwaitItem("ship", "q7")
	defer second.Hold("Space")()
	second.AwaitItem("shot", "q7")
	second.Screenshot("playing")
}

func (n network) host(t *testing.T) {
	host := n.wine.OpenDesktop(t, n.arcade, "--name=Ann", "--bots=0")
	press(host.Player, "Host")
	host.AwaitItem("text", n.pc.IP+":7117")
	host.AwaitOutput("No other machine has connected yet. If friends cannot join, .*Windows Security")
	host.AwaitItem("text", "If friends cannot join")
	host.Settle()
	host.Screenshot("firewall")

	guest := n.linux.For(t).OpenDesktop("join", "--name=Bob")
	press(guest.Player, "Asteroids · Ann")
	host.Await("the guest, and no advice", func(f rig.Frame) bool { return f.Has("text", "Bob") && !f.Has("text", "If friends") })
	press(guest.Player, "Ready")
	host.AwaitItem("ready", "Bob")
	host.Screenshot("lobby")
	press(host.Player, "Ready")
	guest.AwaitItem("ship", "Bob")
	host.AwaitItem("ship", "Ann")
}

func (n network) hostWithDatagrams(t *testing.T) {
	host := n.wine.OpenDesktop(t, n.arcade, "host", "pacman", "--name=Ann", "--transport=webrtc")
	address := host.AwaitOutput(`http://192\.168\.77\.1:\d+/`)
	guest := n.linux.For(t).OpenDesktop("join", address+"?match=1", "--name=Bob", "--transport=webrtc")
	press(guest.Player, "Ready")
	host.AwaitItem("ready", "Bob")
	press(host.Player, "Ready")
	guest.AwaitItem("pac", "Bob")
	awaitDatagrams(guest.Player)
	host.AwaitItem("pac", "Ann")
	host.Screenshot("playing")
}

func (n network) join(t *testing.T) {
	address := n.linux.For(t).Arcade("serve").AwaitOutput(`http://192\.168\.77\.2:\d+/`)
	n.wine.Start(t, n.arcade, "join", "--list").AwaitOutput(address)
	guest := n.wine.OpenDesktop(t, n.arcade, "join", address+"?game=rts", "--name=Zoë", "--transport=webrtc")
	awaitScene(guest.Player, "match")
	guest.Screenshot("playing")
	awaitDatagrams(guest.Player)
	n.linux.For(t).Arcade("join", address, "--list").AwaitOutput("rts .*Zoë")
}

func (n network) listHostOnSamePC(t *testing.T) {
	address := n.wine.Start(t, n.arcade, "serve").AwaitOutput(`http://192\.168\.77\.1:\d+/`)
	n.wine.Start(t, n.arcade, "join", "--list").AwaitOutput(address)
}

func (n network) reservedPorts(t *testing.T) {
	n.wine.ReservePortsBelow(t, "7300")
	n.wine.Start(t, n.arcade, "serve").AwaitOutput("this server is on port 7300")
	wantFailure(t, n.wine.Start(t, n.arcade, "serve", "--listen=:7200"), "port 7200 is reserved by Windows")
	n.wine.Start(t, n.arcade, "serve", "--listen=:7400", "--udp-listen=:7200").AwaitOutput("WebSocket alone.*7200 is reserved by Windows")
}

func (n network) networkErrors(t *testing.T) {
	n.wine.Start(t, n.arcade, "serve", "--listen=:7500").AwaitOutput(":7500/")
	wantFailure(t, n.wine.Start(t, n.arcade, "serve", "--listen=:7500"), "port 7500 is already in use")
	wantFailure(t, n.wine.Start(t, n.arcade, "serve", "--listen="+n.linux.IP+":7501"), "is not an address of this machine")
	wantFailure(t, n.wine.Start(t, n.arcade, "join", n.linux.IP+":7501"), "nothing accepts connections there")
	wantFailure(t, n.wine.Start(t, n.arcade, "join", "192.168.78.1"), "no network leads there")
}

func (n network) noConsole(t *testing.T) {
	launch := filepath.Join(t.TempDir(), "launch.exe")
	rig.CompileForWindows(t, launch, "testdata/launch.c")
	program := `"Z:` + strings.ReplaceAll(n.arcade, "/", `\`) + `"`
	for _, console := range []string{"no-console", "own-console"} {
		wantFailure(t, n.wine.Start(t, launch, console, program+" join "+n.linux.IP+":7501"), "nothing accepts connections there")
	}

	// With no console there is no probe, so a guest tells whether the host works.
	n.wine.Start(t, launch, "no-console", program+" host asteroids --name=Ann --listen=:7600")
	rig.Await(t, "the host's match", func() bool {
		list := n.linux.For(t).Arcade("join", n.pc.IP+":7600", "--list")
		return list.Wait() == 0 && strings.Contains(list.Stdout(), "Ann")
	})
}
