//go:build !js

package input

func newEditor() editor { return nil }
