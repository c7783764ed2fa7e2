//go:build e2e && linux

package rig

import (
	"os/exec"
	"testing"
)

// Program is the path of a game that has been built on package standalone.
type Program string

// Start is [Arcade] for this program.
func (p Program) Start(t *testing.T, arguments ...string) *Process {
	t.Helper()
	return start(t, p.command(t, "", arguments))
}

// OpenDesktop is [OpenDesktop] for this program.
func (p Program) OpenDesktop(t *testing.T, arguments ...string) Desktop {
	t.Helper()
	return openDesktop(t, func(display string) *exec.Cmd { return p.command(t, display, arguments) })
}

func (p Program) command(t *testing.T, display string, arguments []string) *exec.Cmd {
	command := arcadeCommand(t, display, arguments)
	command.Path = string(p)
	command.Args[0] = string(p)
	return command
}
