//go:build e2e && linux

// Command puppet runs the real client, built with the tag ebitenginevmguest, one
// frame at a time, and gives it the gamepad and the fingers that a test machine
// does not have. Its arguments are the client's command line.
//
// Each line of standard input is a command, after which it draws a frame and prints "done":
//
//	key NAME, pad NUMBER    press and release a key, or a standard gamepad button
//	type TEXT               type characters
//	touch X Y [X Y]         tap, or drag to a second point
//	size WIDTH HEIGHT       resize the screen
//	shot FILE               save the last frame
//	wait                    nothing
package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/png"
	"log"
	"net"
	"os"
	"os/exec"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/exp/vmhost"
)

func main() {
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return err
	}
	endpoint, err := vmhost.EndpointURLFromAddr(listener.Addr())
	if err != nil {
		return err
	}
	client := exec.Command(os.Args[1], os.Args[2:]...)
	client.Env = append(os.Environ(), "EBITENGINE_VM_ENDPOINT="+endpoint, "ARCADE_PROBE=all")
	client.Stdout = os.Stdout
	client.Stderr = os.Stderr
	if err := client.Start(); err != nil {
		return err
	}
	conn, err := listener.Accept()
	if err != nil {
		return err
	}
	guest, err := vmhost.NewGuestSession(conn, nil)
	if err != nil {
		return err
	}
	ebiten.SetWindowVisible(false)
	return errors.Join(ebiten.RunGame(&puppet{guest: guest, commands: bufio.NewScanner(os.Stdin)}), client.Wait())
}

type puppet struct {
	guest    *vmhost.GuestSession
	commands *bufio.Scanner
	screen   *ebiten.Image
}

func (p *puppet) Draw(*ebiten.Image)         {}
func (p *puppet) Layout(w, h int) (int, int) { return w, h }

func (p *puppet) Update() error {
	if p.commands.Scan() {
		verb, argument, _ := strings.Cut(p.commands.Text(), " ")
		if err := p.runCommand(verb, argument); err != nil {
			return errors.Join(err, p.guest.Close())
		}
		p.guest.AdvanceTicks(1)
		p.guest.AdvanceFrame()
		if p.guest.WaitFrame() && p.guest.CompositeFrame() {
			_, err := fmt.Println("done")
			return err
		}
	}
	_ = p.guest.Close() // The client's exit status tells how it ended.
	return ebiten.Termination
}

func (p *puppet) runCommand(verb, argument string) (err error) {
	var n [4]float64
	count, _ := fmt.Sscan(argument, &n[0], &n[1], &n[2], &n[3])
	switch verb {
	case "key":
		var key ebiten.Key
		err = key.UnmarshalText([]byte(argument))
		p.guest.PressKey(key)
		p.guest.AdvanceTicks(1)
		p.guest.ReleaseKey(key)
	case "pad":
		p.hold(-1) // The gamepad must be connected before its first press.
		p.hold(ebiten.StandardGamepadButton(n[0]))
		p.hold(-1)
	case "type":
		for _, r := range argument {
			p.guest.TypeRune(r)
		}
	case "touch":
		p.guest.PressTouch(1, n[0], n[1])
		p.guest.AdvanceTicks(1)
		for step := 1.0; count == 4 && step <= 4; step++ {
			p.guest.MoveTouch(1, n[0]+(n[2]-n[0])*step/4, n[1]+(n[3]-n[1])*step/4)
			p.guest.AdvanceTicks(1)
		}
		p.guest.ReleaseTouch(1)
		p.guest.AdvanceTicks(1)
	case "size":
		p.screen = ebiten.NewImage(int(n[0]), int(n[1]))
		err = p.guest.SetOutsideScreen(p.screen)
	case "shot":
		picture := image.NewRGBA(p.screen.Bounds())
		encoded := new(bytes.Buffer)
		p.screen.ReadPixels(picture.Pix)
		err = errors.Join(png.Encode(encoded, picture), os.WriteFile(argument, encoded.Bytes(), 0o644))
	}
	return err
}

// hold runs a tick with only that gamepad button down. With -1, no button is down.
func (p *puppet) hold(down ebiten.StandardGamepadButton) {
	pad := vmhost.GamepadState{
		Name: "Puppet", StandardAxes: map[ebiten.StandardGamepadAxis]float64{},
		StandardButtons: map[ebiten.StandardGamepadButton]vmhost.GamepadStandardButtonState{},
	}
	for axis := range ebiten.StandardGamepadAxisMax + 1 {
		pad.StandardAxes[axis] = 0
	}
	for button := range ebiten.StandardGamepadButtonMax + 1 {
		pad.StandardButtons[button] = vmhost.GamepadStandardButtonState{}
	}
	if down >= 0 {
		pad.StandardButtons[down] = vmhost.GamepadStandardButtonState{Pressed: true, Value: 1}
	}
	p.guest.UpdateGamepads([]vmhost.GamepadState{pad})
	p.guest.AdvanceTicks(1)
}
