//go:build e2e && linux

package e2e

import (
	"math"
	"os"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

// minTouchTarget is the smallest size of a touch target, in CSS pixels.
const minTouchTarget = 44

// phonePlayer plays the games on a phone, by touch.
type phonePlayer struct {
	*rig.Phone
	t *testing.T
}

func TestAPhoneJoinsByTheLobbysURLAndPlaysBothWaysUp(t *testing.T) {
	t.Parallel()
	rig.PrepareBrowserClient(t)
	p := phonePlayer{rig.OpenPhone(t), t}
	for _, game := range []struct {
		name         string
		orientations []rig.Orientation
		play         func()
	}{
		{"asteroids", []rig.Orientation{rig.Portrait, rig.Landscape}, p.flyAndFire},
		{"pacman", []rig.Orientation{rig.Landscape, rig.Portrait}, p.swipeAndEat},
		{"rts", []rig.Orientation{rig.Portrait, rig.Landscape}, p.commandWorkers},
	} {
		host := rig.OpenDesktop(t, "host", game.name, anyPort, "--name=Ann", "--bots=0", "--seed=4")
		p.Rotate(game.orientations[0])
		p.Visit(host.ScanCode() + "&probe=1")
		p.Await("the lobby", func(f rig.Frame) bool { return f.Scene == "lobby" && f.Has("text", "Ann") })
		p.inspect(game.name + "-lobby")
		p.rename("Zoë")
		if game.name == "asteroids" {
			p.chat(host.Player)
		}
		p.Press("Ready")
		host.AwaitItem("ready", "Zoë")
		press(host.Player, "Ready")
		awaitPlay(p.Player)
		for _, orientation := range game.orientations {
			p.Rotate(orientation)
			p.Settle()
			game.play()
			p.inspect(game.name)
		}
		p.Press("Menu")
		p.AwaitItem("button", "Resume")
		p.inspect(game.name + "-menu")
		wantStatus(t, "the host", host.Stop(os.Interrupt), 0)
	}
	if printed := p.Console(); printed != "" {
		t.Errorf("the browser's console is not clean:\n%s", printed)
	}
}

// inspect checks that nothing is under the notch, and that buttons leave each other room for a finger.
func (p phonePlayer) inspect(name string) {
	g := p.Orientation
	items := p.Frame().Items
	orientation := "-landscape"
	if g == rig.Portrait {
		orientation = "-portrait"
	}
	p.Screenshot(name + orientation)
	for i, a := range items {
		if a.Kind != "button" {
			continue
		}
		margin := min(a.X-float64(g.Left), a.Y-float64(g.Top), float64(g.Width-g.Right)-a.X, float64(g.Height-g.Bottom)-a.Y)
		if margin < minTouchTarget/2-2 {
			p.t.Errorf("in %s, %+v is not inside the safe area of %+v", name, a, g)
		}
		for _, b := range items[:i] {
			if b.Kind == "button" && max(math.Abs(a.X-b.X), math.Abs(a.Y-b.Y)) < minTouchTarget {
				p.t.Errorf("in %s, %+v and %+v are too close", name, a, b)
			}
		}
	}
}

func (p phonePlayer) rename(name string) {
	p.Press("Profile")
	p.Press("Name")
	p.Type(name)
	p.Press("Back")
}

// chat types on the phone's own keyboard, and then looks at the keys on screen.
func (p phonePlayer) chat(host *rig.Player) {
	p.Press("Chat")
	p.Type("olá <b>все</b>")
	host.AwaitItem("text", "olá <b>все</b>")
	p.Press("Chat")
	p.Press("Keys")
	p.AwaitItem("button", "Erase")
	p.inspect("keys")
	p.Press("Cancel")
}

func placeOf(item rig.Item) rig.Point { return rig.Point{X: item.X, Y: item.Y} }

// flyAndFire steers with one thumb and fires with the other, until the system cancels both touches.
func (p phonePlayer) flyAndFire() {
	fire := placeOf(p.AwaitItem("button", "Fire"))
	was := p.AwaitItem("ship", "Zoë")
	heading := was.Heading + math.Pi/2
	stick := rig.Point{X: 120, Y: 200}
	p.TouchDown(stick, fire)
	p.TouchMove(rig.Point{X: stick.X + 60*math.Cos(heading), Y: stick.Y + 60*math.Sin(heading)}, fire)
	p.Await("the ship turned, flying and firing", func(f rig.Frame) bool {
		ship, found := f.Find("ship", "Zoë")
		return found && math.Cos(ship.Heading-heading) > 0.95 && math.Hypot(ship.X-was.X, ship.Y-was.Y) > 30 && f.Has("shot", "Zoë")
	})
	p.Screenshot("firing")
	p.TouchCancel()
	p.Await("nothing held", func(f rig.Frame) bool {
		button, found := f.Find("button", "Fire")
		return found && !button.Own && !f.Has("shot", "Zoë")
	})
}

func (p phonePlayer) swipeAndEat() {
	runAndEat(p.t, p.Player, "Zoë", func(quarters int) {
		if p.Orientation == rig.Portrait { // The room is turned a quarter.
			quarters++
		}
		angle := float64(quarters) * math.Pi / 2
		p.TouchDown(rig.Point{X: 200, Y: 240})
		p.TouchMove(rig.Point{X: 200 + 40*math.Cos(angle), Y: 240 + 40*math.Sin(angle)})
		p.TouchUp()
		p.Settle()
	})
}

// commandWorkers goes through the RTS's gestures.
func (p phonePlayer) commandWorkers() {
	p.Press("Base")
	units := p.AwaitItem("text", "/100").Label
	p.Press("Worker")
	p.Press("None")
	p.Await("nothing selected", func(f rig.Frame) bool { return !f.Has("button", "Rally") })
	home := placeOf(p.AwaitItem("friend", "Headquarters"))

	p.TouchDown(home)
	p.TouchCancel()
	p.Settle()
	if p.Frame().Has("button", "Rally") {
		p.t.Error("a cancelled touch selected the headquarters")
	}
	p.Touch(home)
	p.AwaitItem("button", "Rally")

	p.TouchDown(home)
	p.TouchMove(rig.Point{X: home.X + 40, Y: home.Y})
	p.TouchUp()
	home = p.awaitHome("the map dragged", home.X+40)
	// Spreading two fingers to twice as far doubles the building's distance from them.
	x, y := home.X-20, home.Y
	p.TouchDown(rig.Point{X: x, Y: y - 30}, rig.Point{X: x, Y: y + 30})
	p.TouchMove(rig.Point{X: x, Y: y - 60}, rig.Point{X: x, Y: y + 60})
	p.awaitHome("the map magnified", x+40)
	p.TouchMove(rig.Point{X: x, Y: y - 30}, rig.Point{X: x, Y: y + 30})
	p.TouchUp()
	home = p.awaitHome("the map as it was", x+20)

	p.TouchDown(rig.Point{X: home.X - 130, Y: home.Y - 80})
	p.Settle()
	p.Settle()
	p.Settle() // The finger has been still for long enough to begin a box.
	p.TouchMove(rig.Point{X: home.X + 135, Y: home.Y + 110})
	p.TouchUp()
	p.AwaitItem("button", "Barracks")
	p.Await("the worker that was ordered", func(f rig.Frame) bool { return f.Has("text", "/100") && !f.Has("text", units) })
}

func (p phonePlayer) awaitHome(what string, x float64) rig.Point {
	home, _ := p.Await(what, func(f rig.Frame) bool {
		home, found := f.Find("friend", "Headquarters")
		return found && math.Abs(home.X-x) < 2
	}).Find("friend", "Headquarters")
	return placeOf(home)
}
