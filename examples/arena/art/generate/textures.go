package main

import "math"

const (
	skyWidth  = 2048 // one full turn
	skyHeight = 180  // from the top of the screen to the horizon
)

var (
	steel  = v(0.25, 0.3, 0.42)
	cyan   = v(0.25, 0.9, 1)
	amber  = v(1, 0.66, 0.2)
	pink   = v(1, 0.3, 0.7)
	green  = v(0.4, 1, 0.6)
	white  = v(1, 1, 1)
	shadow = v(0.03, 0.04, 0.08)
)

// plate shades metal that is cut into bevelled plates of a size, with a rivet in each corner.
func plate(metal vec, x, y, width, height float64) vec {
	px := math.Mod(x, width)
	py := math.Mod(y, height)
	light := 0.85 + 0.2*noise(x/width+3, y/height) + 0.07*noise(x/5, y) - 0.2*py/height
	switch {
	case px < 1 || py < 1:
		light *= 0.35
	case px < 2 || py < 2:
		light *= 1.4
	case px > width-1 || py > height-1:
		light *= 0.7
	case math.Hypot(min(px-1, width-px)-3.5, min(py-1, height-py)-3.5) < 0.9:
		light *= 1.6
	}
	return metal.Scale(light)
}

// lamp adds a light to a surface, at a distance in pixels from the light's edge.
func lamp(surface, light vec, distance float64) vec {
	if distance < 0 {
		return mix(light, white, -distance/3)
	}
	return surface.Add(light.Scale(0.4 * math.Exp(-distance/3.5)))
}

// wall adds the top edge and the foot that all walls have.
func wall(surface, light vec, x, y float64) (vec, float64) {
	if y < 8 || y > 86 {
		surface = plate(steel.Scale(0.55), x, y+2, 16, 11)
	}
	return lamp(surface.Scale(1-0.45*clamp((y-70)/26)), light, math.Abs(y-8)-1), 1
}

func floor(x, y float64) (vec, float64) {
	surface := plate(v(0.13, 0.15, 0.23), x, y, 32, 32)
	return surface.Add(cyan.Scale(0.45 * clamp(2.5-math.Hypot(min(x, 64-x), min(y, math.Abs(64-y)))))), 1
}

func panels(x, y float64) (vec, float64) {
	return wall(lamp(plate(steel, x, y+17, 32, 26), cyan, max(math.Abs(y-72)-1, math.Abs(x-32)-14)), cyan, x, y)
}

func vents(x, y float64) (vec, float64) {
	surface := plate(v(0.36, 0.29, 0.3), x, y+17, 64, 26)
	if math.Abs(x-32) < 22 && math.Abs(y-38) < 19 {
		surface = mix(shadow, v(0.45, 0.36, 0.33), math.Mod(y, 5)/4).Add(amber.Scale(clamp(1-math.Mod(y, 5)) * (y - 19) / 45))
	}
	if math.Abs(y-74) < 5 {
		surface = mix(shadow, amber.Scale(0.7), 8-math.Mod(x+y, 16))
	}
	return wall(surface, amber, x, y)
}

func screens(x, y float64) (vec, float64) {
	edge := max(math.Abs(x-32)-23, math.Abs(y-40)-17)
	surface := lamp(plate(steel.Scale(0.8), x, y+17, 64, 26), green.Scale(0.5), math.Abs(edge)-0.6)
	if edge < -1 {
		wave := 34 + 5*math.Sin(x/3)*math.Sin(x/7.5)
		surface = lamp(v(0.02, 0.1, 0.09), green, math.Abs(y-wave)-0.7)
		if y > 54-9*noise(x/4, 7) && y < 54 && math.Mod(x, 4) < 3 && edge < -3 {
			surface = green.Scale(0.8)
		}
	}
	return wall(surface, green, x, y)
}

func reactor(x, y float64) (vec, float64) {
	surface := plate(v(0.27, 0.22, 0.4), x, y+17, 16, 26)
	tube := max(math.Abs(math.Mod(x, 32)-16)-2.5, math.Abs(y-48)-30)
	if tube < 2 && math.Mod(y, 16) < 3 {
		return wall(steel.Scale(0.6), pink, x, y)
	}
	return wall(lamp(surface, pink, tube), pink, x, y)
}

func sky(x, y float64) (vec, float64) {
	turn := x / skyWidth * 2 * math.Pi
	c := mix(v(0.01, 0.015, 0.05), v(0.13, 0.09, 0.27), math.Pow(y/skyHeight, 1.6)*1.3)
	band := y - 70 - 35*math.Sin(2*turn) - 9*math.Sin(7*turn)
	c = c.Add(mix(pink, cyan, 0.5+0.5*math.Sin(3*turn)).Scale(0.13 * math.Exp(-band*band/900) * (1 - y/skyHeight)))
	c = c.Add(white.Scale(clamp((noise(x, y)-0.996)*250) * (1 - y/skyHeight)))
	for _, planet := range []struct{ at, tint vec }{{v(260, 85, 58), v(1, 0.6, 0.45)}, {v(980, 55, 20), cyan}, {v(1560, 75, 36), v(0.7, 0.6, 1)}} {
		dx := (x - planet.at.X) / planet.at.Z // Z is the radius.
		dy := (y - planet.at.Y) / planet.at.Z
		if r := math.Hypot(dx, dy); r < 1 {
			sun := clamp(v(dx, dy, math.Sqrt(1-r*r)).Dot(v(-0.75, -0.45, 0.4)))
			stripes := 0.8 + 0.12*math.Sin(14*(dy+0.3*dx)+math.Sin(5*dx)) + 0.08*math.Sin(31*(dy+0.3*dx))
			c = v(0.04, 0.035, 0.1).Add(planet.tint.Scale(sun * stripes))
		} else {
			c = c.Add(planet.tint.Scale(0.25 * math.Exp((1-r)*9) * clamp(0.4-dx)))
		}
	}
	return c, 1
}
