package lab

import (
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/internal/connection"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/link"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/phifile"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

// The test's game is leaves that drift past a player who stands still.
type river struct{ *vfcnet.World }

var leaves = vfcnet.NewKind[struct{}]("leaf")

func (river) Join(p *vfcnet.Player) { p.Pivots = []phi.Pivot{{Name: "bank"}} }
func (river) Leave(*vfcnet.Player)  {}
func (r river) Step() {
	for leaf := range leaves.All(r.World) {
		leaf.Pos = r.Space().Fold(leaf.Pos.Add(leaf.Vel.Scale(vfcnet.TickSeconds)))
	}
}

var riverGame = &vfcnet.Game{
	Name: "river", Seats: 2, Kinds: []vfcnet.Declaration{leaves},
	Layout: func(vfcnet.Setup) vfcnet.Layout {
		return vfcnet.Layout{
			Space: deadreckon.Space{Size: vfcnet.Vec{X: 100, Y: 100}, Wrap: true}, Precision: 0.125,
			Phi: phi.Phi{{Kinds: []string{"leaf"}, Zones: []phi.Zone{
				{Radius: 25, Degree: phi.Degree{Value: phi.Max(2), EstimationPoints: 1}},
				{Radius: 30, Degree: phi.Degree{Value: phi.Max(2.5), EstimationPoints: 1}},
			}}},
		}
	},
	NewRules: func(w *vfcnet.World) vfcnet.Rules {
		for i := range 100 {
			leaves.Spawn(w, vfcnet.Body{Pos: vfcnet.Vec{X: float64(i * 37 % 100), Y: float64(i)}, Vel: vfcnet.Vec{X: 10}}, struct{}{})
		}
		return river{w}
	},
}

func TestASeamlessWorldOffersNoControls(t *testing.T) {
	game := *riverGame
	game.Seamless = &vfcnet.Seamless{Speed: 10}
	world, err := vfcnet.NewPartitioned(&game, vfcnet.Settings{Lab: true}, 2, 1, false)
	if err != nil {
		t.Fatal(err)
	}
	l := New(world.Join(vfcnet.Join{}, 0), new(vfcnet.LinkSwitch), new(connection.TransportChoice))
	world.Advance(time.Second)
	l.Open(false)
	world.Advance(time.Second)
	l.Update(l.monitor.client.View(), 1)
	if len(l.monitor.report.Partitions) != 2 || !l.monitor.report.Allowed || l.monitor.canTune() ||
		strings.Contains(l.monitor.whyRestricted(), "leader") {
		t.Errorf("controls %v, with %q, for %+v", l.monitor.canTune(), l.monitor.whyRestricted(), l.monitor.report.Partitions)
	}
}

type testLab struct {
	*Lab
	t       *testing.T
	match   *vfctest.Match // nil for a lab on a server
	advance func(time.Duration)
}

func openLab(t *testing.T) testLab {
	match := vfctest.New(t, riverGame, vfcnet.Settings{})
	b := testLab{New(match.Seat(60*time.Millisecond), new(vfcnet.LinkSwitch), new(connection.TransportChoice)), t, match, match.Advance}
	match.Advance(time.Second)
	b.Open(false)
	b.run(time.Second)
	return b
}

func (b testLab) run(d time.Duration) {
	for range d / vfcnet.Tick {
		b.advance(vfcnet.Tick)
		b.Update(b.monitor.client.View(), vfcnet.TickSeconds)
	}
}

func (b testLab) button(on tab, label string) int {
	if on != b.pages.selected {
		b.selectTab(on)
	}
	return slices.IndexFunc(b.buttons(), func(button ui.Button) bool { return strings.HasPrefix(button.Label, label) })
}

func (b testLab) press(on tab, labels ...string) {
	b.t.Helper()
	for _, label := range labels {
		i := b.button(on, label)
		if i < 0 {
			b.t.Fatalf("there is no button %q", label)
		}
		b.buttons()[i].Do()
	}
	b.run(2 * time.Second)
}

func TestTheTourMeasuresEachModelAndPutsTheFirstBack(t *testing.T) {
	b := openLab(t)
	b.press(tuneTab, "Model", "Model")
	for i, label := range []string{"Start", "Next", "Next", "Next"} {
		b.press(tourTab, label)
		if b.monitor.report.Tuning.Model != modelStops[i].model.Name() {
			t.Errorf("stop %d is under %s", i+1, b.monitor.report.Tuning.Model)
		}
	}
	rates := b.pages.tour.models.rates
	now := b.monitor.history.latest()
	if rates[0] < 3*rates[1] || rates[1] < 2*rates[3] || rates[3] == 0 {
		t.Errorf("the tour found %v", rates)
	}
	// Basic sends each of a second's 25 rounds. The graph gives it only the packets of the model in force.
	headers := 25 * float64(link.WireBytes(200)-200)
	if math.Abs(now.basic+headers-rates[0]) > 0.05*rates[0] || now.basicWire <= now.basic || now.basicWire > rates[0] {
		t.Errorf("basic takes %v on the wire; the graph has %v in messages and %v on the wire", rates[0], now.basic, now.basicWire)
	}
	b.press(tourTab, "Next", "Next", "Finish")
	if b.monitor.report.Tuning.Model != "aura" {
		t.Errorf("it ended under %s", b.monitor.report.Tuning.Model)
	}
}

func TestEditsStayValidAndAreSavedWithoutOverwriting(t *testing.T) {
	for _, name := range []string{"XDG_CONFIG_HOME", "HOME", "AppData"} {
		t.Setenv(name, t.TempDir())
	}
	b := openLab(t)
	b.press(zonesTab, "Radius")
	if !strings.Contains(b.toast.text, "not larger") || b.monitor.world.Phi()[0].Reach() != 30 {
		t.Errorf("a radius out of order: %q", b.toast.text)
	}
	b.press(tuneTab, "Save")
	b.press(zonesTab, "ν", "ν", "Zone", "Radius", "Points")
	b.press(tuneTab, "Round", "Save")
	want := []phi.Zone{
		{Radius: 25, Degree: phi.Degree{Value: phi.Max(3), EstimationPoints: 1}},
		{Radius: 40, Degree: phi.Degree{Value: phi.Max(3), EstimationPoints: 2}},
	}
	if got := b.monitor.world.Phi()[0].Zones; !reflect.DeepEqual(got, want) || b.monitor.world.Setup().Round != 60*time.Millisecond {
		t.Errorf("the server keeps %+v", got)
	}
	folder, _ := os.UserConfigDir()
	for name, tuning := range map[string]vfcnet.Tuning{"river-1": b.tuner.original, "river-2": b.monitor.report.Tuning} {
		data, _ := os.ReadFile(filepath.Join(folder, "vfc-arcade", name+".phi.json"))
		file, err := phifile.Parse(data)
		if err != nil || !reflect.DeepEqual(file.Phi[0].Zones, tuning.Phi[0].Zones) || file.Round != tuning.Round ||
			file.Model != phi.Predictive {
			t.Errorf("%s holds %s (%v)", name, data, err)
		}
	}
	if !strings.Contains(b.toast.text, filepath.Join(folder, "vfc-arcade", "river-2.phi.json")) {
		t.Errorf("the player is told %q", b.toast.text)
	}
}

func TestASecondPlayerTakesTheControlsAway(t *testing.T) {
	b := openLab(t)
	b.match.Seat(0)
	b.run(time.Second)
	if b.button(tuneTab, "Model") >= 0 || b.button(zonesTab, "Radius") >= 0 || b.button(tourTab, "Start") >= 0 ||
		b.button(tuneTab, "Link") < 0 {
		t.Error("the buttons are those of solo play")
	}
}

func TestTheGameKeepsWhatIsNotOnThePanel(t *testing.T) {
	b := openLab(t)
	screen := geom.V(1280, 720)
	take := func(state input.State) input.State { return b.HandleInput(&state, &sound.Speaker{}, screen) }
	left := []ebiten.MouseButton{ebiten.MouseButtonLeft}
	fire := input.Buttons[ebiten.Key]{Held: []ebiten.Key{ebiten.KeySpace}}
	tourButton := layOut(screen).tabs[tourTab].Centre()
	field := geom.V(100, 100)
	rest := take(input.State{Keys: fire, Cursor: tourButton, Mouse: input.Buttons[ebiten.MouseButton]{Held: left, Pressed: left}})
	if len(rest.Mouse.Held) > 0 || len(rest.Keys.Held) == 0 || b.pages.selected != tourTab {
		t.Errorf("a click on a tab leaves %+v, on page %d", rest, b.pages.selected)
	}
	take(input.State{Fingers: []input.Finger{{ID: 1, At: field, Pressed: true}, {ID: 2, At: tourButton, Pressed: true}}})
	rest = take(input.State{Fingers: []input.Finger{{ID: 1, At: tourButton}, {ID: 2, At: field}}})
	if len(rest.Fingers) != 1 || rest.Fingers[0].ID != 1 {
		t.Errorf("of two fingers that changed places, the game has %v", rest.Fingers)
	}
}

func TestBehindIsOfferedForAConeAndChangesTheZonesShown(t *testing.T) {
	b := openLab(t)
	if b.button(zonesTab, "Behind") >= 0 {
		t.Error("a game with no cone offers Behind")
	}
	innermost := func() (ahead, behind int) {
		for _, s := range b.monitor.replicas.all {
			if s.Zone == 0 && s.Pos.X < 50 {
				ahead++
			} else if s.Zone == 0 {
				behind++
			}
		}
		return ahead, behind
	}
	b.match.World().Players()[0].Pivots[0].FieldOfView = math.Pi / 3 // The server widens it to about half a circle.
	b.run(time.Second)
	b.press(zonesTab, "Behind", "Behind", "Behind", "Behind", "Behind")
	if ahead, behind := innermost(); b.monitor.world.Phi()[0].Behind != 3 || ahead < 2*behind {
		t.Errorf("with %+v, the first zone has %d replicas ahead and %d behind", b.monitor.world.Phi()[0], ahead, behind)
	}
	b.tuner.request(b.tuner.original)
	b.run(time.Second)
	if got := b.monitor.world.Phi()[0].Behind; got > 1 {
		t.Errorf("going back to the game's tuning leaves Behind at %v", got)
	}
}
