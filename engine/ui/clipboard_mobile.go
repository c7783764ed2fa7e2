//go:build android || ios

package ui

import "github.com/vfc-arcade/arcade/engine/input"

// clipboard is always empty in a mobile app, where reading it would need native code.
type clipboard struct{}

func (*clipboard) pasted(*input.State) pasteResult { return pasteResult{} }
