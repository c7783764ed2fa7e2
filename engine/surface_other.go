//go:build !js

package engine

func prepareSurface() {}
