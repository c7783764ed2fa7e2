//go:build !js

package engine

import "github.com/vfc-arcade/arcade/engine/geom"

func prepareSurface() {}

func safeInsets() (near, far geom.Vec) { return near, far }
