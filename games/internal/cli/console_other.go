//go:build !js && !windows

package cli

import "os"

// systemTerminal returns the terminal of the process's standard streams.
func systemTerminal() *Terminal { return &Terminal{Stdout: os.Stdout, Stderr: os.Stderr} }
