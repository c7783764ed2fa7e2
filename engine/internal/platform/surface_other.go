//go:build !js

package platform

import "github.com/vfc-arcade/arcade/engine/geom"

// PrepareSurface does nothing outside a browser.
func PrepareSurface() {}

func safeInsets() (topLeft, bottomRight geom.Vec) { return geom.Vec{}, geom.Vec{} }
