//go:build e2e && linux

package e2e

import (
	"encoding/json"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

// localServer is where a proxy finds the server on its own machine.
const localServer = "http://127.0.0.1:7117/"

// lossy is a link on which TCP stalls often.
var lossy = rig.Conditions{Delay: 50 * time.Millisecond, Loss: 0.1}

func serveOn(link *rig.Link, flags ...string) *rig.Process {
	server := link.Server.Arcade(append([]string{"serve", "--no-discovery", "--bots=3", "--seed=1"}, flags...)...)
	server.AwaitOutput(":7117/")
	return server
}

func startBot(machine rig.Machine, url string, flags ...string) *rig.Process {
	bot := machine.Arcade(append([]string{"bots", url, "--no-discovery", "--game=asteroids", "--json"}, flags...)...)
	bot.AwaitOutput("Playing")
	return bot
}

func openLanes(m rig.Metrics) float64 { return m.Sum("vfc_connections{", `path="webrtc"`) }

// awaitLane waits until the server has a lane open, and datagrams go on crossing the link in both directions.
func awaitLane(t *testing.T, link *rig.Link) {
	t.Helper()
	const enough = 10 // datagrams
	opened := link.Server.AwaitMetrics("a lane to open", func(m rig.Metrics) bool { return openLanes(m) > 0 })
	before, _ := link.Traffic()
	link.Server.AwaitMetrics("the lane to carry messages", func(m rig.Metrics) bool {
		const fromClients = "vfc_lane_datagrams_total"
		down, _ := link.Traffic()
		return m.Sum(fromClients) > opened.Sum(fromClients)+enough && down.UDP.Packets > before.UDP.Packets+enough
	})
}

// wantUndisturbed stops a bot, and checks that it never lost its connection and that neither end complained.
func wantUndisturbed(t *testing.T, bot, server *rig.Process) {
	t.Helper()
	wantStatus(t, "the bot", bot.Stop(os.Interrupt), 0)
	var totals struct{ Connected, Resumes int }
	if err := json.Unmarshal([]byte(bot.Stdout()), &totals); err != nil || totals.Connected != 1 || totals.Resumes != 0 {
		t.Errorf("the bot's totals are %s (%v)", bot.Stdout(), err)
	}
	if !regexp.MustCompile(`^Playing with .*\n$`).MatchString(bot.Stderr()) {
		t.Errorf("the bot printed:\n%s", bot.Stderr())
	}
	wantNoComplaint(t, server)
}

func wantNoComplaint(t *testing.T, server *rig.Process) {
	t.Helper()
	if complaint := regexp.MustCompile(`(?i).*(warn|error|resumed).*`).FindString(server.Stdout() + server.Stderr()); complaint != "" {
		t.Errorf("the server printed: %s", complaint)
	}
}

func TestTheLaneOpensUnderLossAndComesBackAfterUDPIsBlocked(t *testing.T) {
	t.Parallel()
	link := rig.NewLink(t, rig.Topology{}, 1)
	server := serveOn(link)
	bot := startBot(link.Client, rig.PublicServerIP)
	link.Set(lossy)
	awaitLane(t, link)

	blocked := lossy
	blocked.BlockUDP = true
	link.Set(blocked)
	link.Server.AwaitMetrics("the lane to close", func(m rig.Metrics) bool { return openLanes(m) == 0 })
	link.Set(lossy)
	awaitLane(t, link)
	wantUndisturbed(t, bot, server)
}

func TestTheLaneReachesAServerWhereverItIs(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		topology rig.Topology
		flags    []string
		// proxy, when set, returns the machine on which nginx runs, and the URL at which it finds the server.
		proxy func(*rig.Link) (rig.Machine, string)
	}{
		"a client behind NAT":                  {topology: rig.Topology{ClientNAT: true}},
		"a public address that is not its own": {topology: rig.Topology{ServerNAT: true}},
		"nginx on the same machine": {
			flags: []string{"--listen=127.0.0.1:7117", "--udp-listen=:7117"},
			proxy: func(l *rig.Link) (rig.Machine, string) { return l.Server, localServer },
		},
		"nginx on another machine": {
			flags: []string{"--udp-address=" + rig.PublicServerIP},
			proxy: func(l *rig.Link) (rig.Machine, string) { return l.Client, "http://" + rig.PublicServerIP + ":7117/" },
		},
	} {
		t.Run(name, func(t *testing.T) {
			link := rig.NewLink(t, c.topology, 1)
			server := serveOn(link, c.flags...)
			client := link.Client
			url := rig.PublicServerIP
			if c.proxy != nil {
				machine, upstream := c.proxy(link)
				client = client.Trusting(machine.StartNginx(documentedProxy(t, upstream)))
				url = "https://" + machine.IP + "/arcade/"
			}
			bot := startBot(client, url, "--transport=webrtc")
			awaitLane(t, link)
			wantUndisturbed(t, bot, server)
		})
	}
}

func TestABrowserOpensTheLaneUnderLoss(t *testing.T) {
	t.Parallel()
	rig.PrepareBrowserClient(t)
	link := rig.NewLink(t, rig.Topology{ClientNAT: true, ServerNAT: true}, 1)
	server := serveOn(link, "--mode=coop")
	nginx := link.Server.StartNginx(documentedProxy(t, localServer))
	browser := link.OpenBrowser("http://"+rig.PublicServerIP+":7117/?game=asteroids&name=Bob", nginx.Trust)
	browser.AwaitStart()
	browser.AwaitItem("ship", "Bob")
	if browser.Evaluate("isSecureContext") != "false" {
		t.Fatal("the page is a secure context, unlike one on a LAN")
	}
	link.Set(lossy)
	awaitLane(t, link)
	shoot(browser, "Bob")
	browser.Screenshot("open")
	wantNoComplaint(t, server)

	// Here the page knows only the server's name, and the server does not know its own public address.
	browser.Navigate("about:blank")
	link.Server.AwaitMetrics("the lane to close", func(m rig.Metrics) bool { return openLanes(m) == 0 })
	link.Set(rig.Conditions{})
	browser.Visit(nginx.Origin + "/arcade/?game=asteroids&name=Ann&probe=1")
	browser.AwaitItem("ship", "Ann")
	link.Set(lossy)
	awaitLane(t, link)
	for line := range strings.Lines(browser.Console()) {
		if !strings.Contains(line, "ScriptProcessorNode is deprecated") { // A plain HTTP page has no other way to play sound.
			t.Errorf("the browser's console says: %s", line)
		}
	}
}

func TestOnlyNativeProgramsWithALaneLinkPion(t *testing.T) {
	t.Parallel()
	browser := []string{"GOOS=js", "GOARCH=wasm"}
	for _, c := range []struct {
		path        string
		environment []string
		want        bool
	}{
		{"../vfcnet/rtc", nil, true},
		{"../vfcnet", nil, false},
		{"../vfcnet/socket", nil, false},
		{"../games/arcade-web", browser, false},
	} {
		list := exec.Command("go", "list", "-deps", c.path)
		list.Env = append(list.Environ(), c.environment...)
		packages, err := list.Output()
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Contains(string(packages), "github.com/pion/"); got != c.want {
			t.Errorf("%s links pion: %v, want %v", c.path, got, c.want)
		}
	}
}
