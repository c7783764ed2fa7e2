//go:build !js && !android

package input

func newEditor() editor { return nil }
