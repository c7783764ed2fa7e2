//go:build e2e && linux

// Package frames measures what the real client's frames cost in each game's
// busiest scene. It needs the end-to-end tools, and the flag -frames.
package frames

import (
	"flag"
	"fmt"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/e2e/rig"
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/host"
)

var frames = flag.Int("frames", 0, "measure this many frames of each game's busiest scene")

// warmFrames lets sprites be rasterised, and the browser optimise its code.
const warmFrames = 60

// busyScene is a match, and what its player does to make the screen busy.
type busyScene struct {
	game  *vfcnet.Game
	bots  int
	enter func(*rig.Player)
}

func TestMain(m *testing.M) { os.Exit(rig.Main(m)) }

func TestFrameCosts(t *testing.T) {
	if *frames == 0 {
		t.Skip("a measurement: give -frames")
	}
	rig.PrepareBrowserClient(t)
	page, err := url.Parse(rig.Arcade(t, "serve", "--listen=127.0.0.1:0").AwaitURL())
	if err != nil {
		t.Fatal(err)
	}
	for _, scene := range []busyScene{
		{asteroids.Game(), 15, func(p *rig.Player) { p.Hold("Space", "ArrowUp") }},
		{pacman.Game(), 7, func(p *rig.Player) { p.Hold("KeyM") }},
		{endlessBattle(), 3, watchBattle},
	} {
		t.Run(scene.game.Name+"/native", func(t *testing.T) {
			desktop := rig.OpenDesktop(t, "join", scene.serve(t, page)+"?game="+scene.game.Name)
			scene.warmUp(desktop.Player)
			report(t, desktop.Player)
		})
		t.Run(scene.game.Name+"/wasm", func(t *testing.T) {
			browser := rig.OpenBrowser(t, scene.serve(t, page)+"?game="+scene.game.Name)
			browser.AwaitStart()
			scene.warmUp(browser.Player)
			var drawn int
			busy := browser.Busy(func() { drawn = report(t, browser.Player) })
			t.Logf("the page's thread: %.1f ms of processor time a frame", 1000*busy.Seconds()/float64(drawn))
			browser.Screenshot("busy")
		})
	}
}

// serve starts the scene's server, which takes its page from another, and returns its URL.
func (s busyScene) serve(t *testing.T, page *url.URL) string {
	t.Helper()
	settings := vfcnet.Settings{Setup: vfcnet.Setup{Seed: 1}, Bots: s.bots}
	server, err := vfcnet.NewServer(vfcnet.Config{Games: []*vfcnet.Game{s.game}, Settings: settings})
	if err != nil {
		t.Fatal(err)
	}
	web := httptest.NewServer(host.Handler(server, host.Options{Page: httputil.NewSingleHostReverseProxy(page)}))
	t.Cleanup(web.Close)
	t.Cleanup(server.Close)
	return web.URL + "/"
}

func (s busyScene) warmUp(p *rig.Player) {
	p.Await("play", func(f rig.Frame) bool { return f.Scene == "match" && f.Has("text", ":5") })
	s.enter(p)
	p.Costs(warmFrames)
}

// report logs what the coming frames cost, and returns how many there were.
func report(t *testing.T, p *rig.Player) int {
	t.Helper()
	costs, allocations := p.Costs(*frames)
	spread := func(part func(rig.Cost) float64) string {
		var values []float64
		for _, cost := range costs {
			values = append(values, part(cost))
		}
		slices.Sort(values)
		return fmt.Sprintf("%.3g (%.3g)", values[len(values)/2], values[len(values)*9/10])
	}
	load, err := os.ReadFile("/proc/loadavg")
	if err != nil {
		t.Fatal(err)
	}
	t.Logf("median (90th percentile): Update %s ms, Draw %s ms, %s draw calls; %.0f allocations; load %s",
		spread(func(c rig.Cost) float64 { return c.Update }), spread(func(c rig.Cost) float64 { return c.Draw }),
		spread(func(c rig.Cost) float64 { return c.Calls }), allocations, strings.Fields(string(load))[0])
	return len(costs)
}

// endlessBattle is the RTS with four full armies in the middle of the map, whose wounds never kill.
func endlessBattle() *vfcnet.Game {
	game := rts.Game()
	newRules := game.NewRules
	game.NewBot = func(*vfcnet.View, uint64) vfcnet.Bot { return idler{} }
	game.NewRules = func(w *vfcnet.World) vfcnet.Rules {
		rules := newRules(w)
		return battle{Rules: rules, Filter: rules.(vfcnet.Filter), Activity: rules.(vfcnet.Activity), world: w}
	}
	return game
}

type idler struct{}

func (idler) Think() {}

type battle struct {
	vfcnet.Rules
	vfcnet.Filter
	vfcnet.Activity
	world *vfcnet.World
}

func (b battle) Join(p *vfcnet.Player) {
	b.Rules.Join(p)
	const columns, army = 20, 95
	for i := range army {
		place := 4*i + int(p.Seat) - 1
		kind := rts.Trooper + rts.Type(i%4)
		offset := vfcnet.Vec{X: float64(place%columns - columns/2), Y: 0.7 * float64(place/columns-columns/2)}
		at := b.world.Space().Size.Scale(0.5).Add(offset)
		rts.Units.Spawn(b.world, vfcnet.Body{Pos: at, Owner: p.Seat}, rts.Unit{Type: kind, Health: kind.Stats().Health})
	}
}

func (b battle) Step() {
	b.Rules.Step()
	for u := range rts.Units.All(b.world) {
		if full := u.State.Type.Stats().Health; u.State.Health < full*3/4 {
			u.State.Health = full - 1
		}
	}
}

func watchBattle(p *rig.Player) {
	middle := p.AwaitItem("minimap", "middle")
	p.Click(rig.Left, middle.X, middle.Y)
	p.AwaitItem("foe's health", "")
}
