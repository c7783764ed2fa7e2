//go:build e2e && linux

package e2e

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strconv"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

func TestDesktopAndBrowserEatInOneMaze(t *testing.T) {
	t.Parallel()
	rig.PrepareBrowserClient(t)
	server := rig.Arcade(t, "serve", anyPort, "--seed=6")
	url := server.AwaitURL()
	browser := rig.OpenBrowser(t, url+"?game=pacman&name=Bob")
	browser.AwaitStart()
	browser.AwaitItem("pac", "Bob")
	desktop := rig.OpenDesktop(t, "join", url, "--name=Ann")
	desktop.AwaitItem("pac", "Bob")
	browser.AwaitItem("pac", "Ann")

	runAndEat(t, browser.Player, "Bob", tapArrow(browser.Player))
	runAndEat(t, desktop.Player, "Ann", tapArrow(desktop.Player))
	release := browser.Hold("KeyM")
	browser.AwaitItem("text", "coarser and older")
	browser.Screenshot("map")
	release()
	runAndEat(t, browser.Player, "Bob", swipe(browser))
	if printed := browser.Console(); printed != "" {
		t.Errorf("the browser's console is not clean:\n%s", printed)
	}

	bots := rig.Arcade(t, "bots", url, "--game=pacman", "--count=3", "--duration=2s")
	wantStatus(t, "bots", bots.Wait(), 0)
	wantStatus(t, "the server", server.Stop(os.Interrupt), 0)
}

// steering turns the player to a direction, given in quarter turns clockwise from the right.
type steering func(quarters int)

func tapArrow(p *rig.Player) steering {
	return func(quarters int) { p.Tap([]string{"ArrowRight", "ArrowDown", "ArrowLeft", "ArrowUp"}[quarters]) }
}

// swipe flicks a finger, which lands and is lifted within one frame.
func swipe(b rig.Browser) steering {
	return func(quarters int) {
		b.Evaluate(fmt.Sprintf(`[["touchstart", 0], ["touchend", 40]].map(([type, far]) => {
			const angle = %d * Math.PI / 2;
			const finger = new Touch({identifier: 1, target: document.body, clientX: 240 + far * Math.cos(angle), clientY: 180 + far * Math.sin(angle)});
			return dispatchEvent(new TouchEvent(type, {changedTouches: [finger]}));
		}).join()`, quarters))
		b.Settle()
	}
}

// runAndEat steers at random until the player has been seen to run in the chosen direction, and to eat a dot.
func runAndEat(t *testing.T, p *rig.Player, name string, steer steering) {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	var ran, ate bool
	rig.Await(t, name+" to run and eat", func() bool {
		before := p.Frame()
		turn := random.IntN(4)
		steer(turn)
		after := p.Frame()
		heading := float64(turn) * math.Pi / 2
		was, alive := before.Find("pac", name)
		now, still := after.Find("pac", name)
		if room, _ := before.Find("room", ""); alive && still && after.Has("room", room.Label) {
			progress := (now.X-was.X)*math.Cos(heading) + (now.Y-was.Y)*math.Sin(heading)
			facing := math.Cos(now.Heading-heading) > 0.9
			ran = ran || (progress > 30 && facing)
			ate = ate || dotsIn(t, after) < dotsIn(t, before)
		}
		return ran && ate
	})
	p.Screenshot("eating")
}

func dotsIn(t *testing.T, frame rig.Frame) int {
	t.Helper()
	item, _ := frame.Find("dots", "")
	dots, err := strconv.Atoi(item.Label)
	if err != nil {
		t.Fatal(err)
	}
	return dots
}
