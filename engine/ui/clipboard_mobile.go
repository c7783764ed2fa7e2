//go:build android || ios

package ui

import "github.com/vfc-arcade/arcade/engine/input"

// clipboard is out of an app's reach without the platform's own code.
type clipboard struct{}

func (*clipboard) pasted(*input.State) clipping { return clipping{} }
