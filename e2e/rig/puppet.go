//go:build e2e && linux

package rig

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

// Puppet is the real client under e2e/puppet, which draws a frame only when told
// to and can be given any device.
type Puppet struct {
	*Process
	commands     io.Writer
	commandsSent int
}

var buildPuppet = sync.OnceValue(func() error {
	for name, arguments := range map[string][]string{
		"-puppet": {"-tags", "e2e", "github.com/vfc-arcade/arcade/e2e/puppet"},
		"-guest":  {"-tags", "ebitenginevmguest", "github.com/vfc-arcade/arcade"},
	} {
		if output, err := goBuild(binary+name, arguments...); err != nil {
			return fmt.Errorf("%w\n%s", err, output)
		}
	}
	return nil
})

// OpenPuppet starts the product with a screen of that size.
func OpenPuppet(t *testing.T, width, height int, arguments ...string) *Puppet {
	t.Helper()
	must(t, buildPuppet())
	command := arcadeCommand(t, startXServer(t).display, arguments)
	command.Path = binary + "-puppet"
	command.Args = append([]string{"puppet", binary + "-guest"}, command.Args[1:]...)
	commands, err := command.StdinPipe()
	must(t, err)
	p := &Puppet{Process: start(t, command), commands: commands}
	p.Do("size", fmt.Sprint(width, height))
	return p
}

// Do gives one of e2e/puppet's commands, and returns the frame drawn after it.
// If the client ends instead, the frame is empty.
func (p *Puppet) Do(verb, argument string) Frame {
	p.t.Helper()
	_, err := fmt.Fprintln(p.commands, verb, argument)
	must(p.t, err)
	p.commandsSent++
	Await(p.t, "the puppet", func() bool { return strings.Count(p.Stdout(), "done\n") == p.commandsSent || !p.running() })
	if frames := p.stdout.allFrames(); p.running() {
		return frames[len(frames)-1]
	}
	return Frame{}
}

// Screenshot saves the last frame, if ARCADE_SCREENSHOTS names a folder.
func (p *Puppet) Screenshot(name string) {
	p.t.Helper()
	if dir := os.Getenv("ARCADE_SCREENSHOTS"); dir != "" {
		must(p.t, os.MkdirAll(dir, 0o755))
		p.Do("shot", filepath.Join(dir, strings.ReplaceAll(p.t.Name(), "/", "-")+"-"+name+".png"))
	}
}
