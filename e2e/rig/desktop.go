//go:build e2e && linux

package rig

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// Desktop is the native client, alone on an X server.
type Desktop struct {
	*Player
	*Process
}

// OpenDesktop starts the product on a display of its own, and waits for it to draw.
func OpenDesktop(t *testing.T, arguments ...string) Desktop {
	t.Helper()
	return openDesktop(t, func(display string) *exec.Cmd { return arcadeCommand(t, display, arguments) })
}

func openDesktop(t *testing.T, command func(display string) *exec.Cmd) Desktop {
	t.Helper()
	screen := startXServer(t)
	return awaitDesktop(t, screen, start(t, command(screen.display)))
}

// awaitDesktop waits for a client that is starting to draw, and makes its window fill the screen.
func awaitDesktop(t *testing.T, screen xServer, process *Process) Desktop {
	t.Helper()
	player := newPlayer(t, "desktop", screen, &process.stdout)
	Await(t, "the window", func() bool {
		if !process.running() {
			t.Fatal("the desktop client ended")
		}
		return player.Frame().Number > 0
	})
	// There is no window manager to place and focus the window, and in its
	// first frames the client may undo a resize.
	Await(t, "the window to fit the screen", func() bool {
		screen.window(t, "windowsize", strconv.Itoa(Width), strconv.Itoa(Height), "windowmove", "0", "0", "windowfocus", "--sync")
		player.Settle()
		return strings.Contains(screen.window(t, "getwindowgeometry"), fmt.Sprintf(" %dx%d", Width, Height))
	})
	return Desktop{Player: player, Process: process}
}

// xServer is an Xvfb that keeps its screen in a file.
type xServer struct {
	display, screenFile string
}

// NewDisplay starts an X server for the test, and returns the value of DISPLAY for it.
func NewDisplay(t *testing.T) string {
	t.Helper()
	return startXServer(t).display
}

func startXServer(t *testing.T) xServer {
	t.Helper()
	dir := t.TempDir()
	server := start(t, exec.Command("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset",
		"-screen", "0", fmt.Sprintf("%dx%dx24", Width, Height), "-fbdir", dir))
	number := server.AwaitOutput(`(?m)^\d+$`)
	return xServer{display: ":" + number, screenFile: filepath.Join(dir, "Xvfb_screen0")}
}

func (x xServer) command(arguments ...string) *exec.Cmd {
	command := exec.Command("xdotool", arguments...)
	command.Env = append(os.Environ(), "DISPLAY="+x.display)
	return command
}

// window runs xdotool's commands on the one window, and returns their output.
func (x xServer) window(t *testing.T, commands ...string) string {
	t.Helper()
	output, err := x.command(append([]string{"search", "--onlyvisible", "--name", "."}, commands...)...).CombinedOutput()
	if err != nil {
		t.Fatalf("xdotool: %v: %s", err, output)
	}
	return string(output)
}

var (
	keysyms = map[string]string{
		"Space":       "space",
		"Enter":       "Return",
		"Backspace":   "BackSpace",
		"ShiftLeft":   "Shift_L",
		"ControlLeft": "Control_L",
	}
	xButtons = map[Button]string{Left: "1", Right: "3"}
)

// direction returns the ending of xdotool's commands for pressing or releasing.
func direction(down bool) string {
	if down {
		return "down"
	}
	return "up"
}

func (x xServer) key(code string, down bool) error {
	keysym, ok := keysyms[code]
	if !ok {
		keysym = strings.NewReplacer("Arrow", "", "Digit", "", "Key", "").Replace(code)
	}
	if len(keysym) == 1 {
		keysym = strings.ToLower(keysym)
	}
	return x.command("key"+direction(down), keysym).Run()
}

func (x xServer) moveMouse(left, top float64) error {
	return x.command("mousemove", strconv.Itoa(int(left)), strconv.Itoa(int(top))).Run()
}

func (x xServer) button(button Button, down bool) error {
	return x.command("mouse"+direction(down), xButtons[button]).Run()
}

// screenshot reads the XWD file, which ends in four bytes a pixel: blue, green, red and a spare.
func (x xServer) screenshot() ([]byte, error) {
	dump, err := os.ReadFile(x.screenFile)
	if err != nil {
		return nil, err
	}
	pixels := dump[len(dump)-4*Width*Height:]
	picture := image.NewRGBA(image.Rect(0, 0, Width, Height))
	for i := range Width * Height {
		picture.SetRGBA(i%Width, i/Width, color.RGBA{R: pixels[4*i+2], G: pixels[4*i+1], B: pixels[4*i], A: 255})
	}
	var encoded bytes.Buffer
	err = png.Encode(&encoded, picture)
	return encoded.Bytes(), err
}
