package main

import "math"

const (
	cell      = 128
	gunWidth  = 560
	gunHeight = 360
)

// part is a piece of a model as seen from a point: how far away its surface is, and how it looks.
type part struct {
	distance float64
	colour   vec
	glows    bool
}

// model returns the part that is nearest to a point. X is to the right, Y is up, and Z is to the front.
type model func(p vec) part

func nearest(parts ...part) part {
	best := parts[0]
	for _, p := range parts {
		if p.distance < best.distance {
			best = p
		}
	}
	return best
}

func solid(distance float64, colour vec) part { return part{distance, colour, false} }

func light(distance float64, colour vec) part { return part{distance, colour, true} }

// box is the distance to a box with rounded edges. With a size of zero it is a ball.
func box(p, centre, half vec, rounding float64) float64 {
	p = p.Sub(centre)
	q := v(math.Abs(p.X), math.Abs(p.Y), math.Abs(p.Z)).Sub(half)
	return v(max(q.X, 0), max(q.Y, 0), max(q.Z, 0)).Len() + min(max(q.X, q.Y, q.Z), 0) - rounding
}

// yaw turns a point about the vertical.
func yaw(p vec, angle float64) vec {
	sin, cos := math.Sincos(angle)
	return v(p.X*cos+p.Z*sin, p.Y, p.Z*cos-p.X*sin)
}

func unit(p vec) vec { return p.Scale(1 / p.Len()) }

// trace follows a ray to a model and lights what it meets. A ray that only passes a glowing part gets its halo.
func trace(m model, from, direction vec, haloWidth float64) (vec, float64) {
	var halo vec
	var strength float64
	for travelled := 0.0; travelled < 7; {
		p := from.Add(direction.Scale(travelled))
		hit := m(p)
		if glow := 0.6 * math.Exp(-hit.distance/haloWidth); hit.glows && glow > strength {
			halo, strength = hit.colour, glow
		}
		travelled += hit.distance * 0.8
		if hit.distance > 0.001 {
			continue
		}
		slope := func(step vec) float64 { return m(p.Add(step)).distance - m(p.Sub(step)).distance }
		normal := unit(v(slope(v(0.002, 0, 0)), slope(v(0, 0.002, 0)), slope(v(0, 0, 0.002))))
		facing := clamp(-normal.Dot(direction))
		if hit.glows {
			return mix(hit.colour, white, 0.45*facing*facing*facing), 1
		}
		sun := unit(v(0, 1.2, 0).Sub(yaw(direction, 0.8)))
		open := clamp(0.35 + m(p.Add(normal.Scale(0.06))).distance/0.09)
		c := hit.colour.Scale((0.25 + 0.85*clamp(normal.Dot(sun))) * open)
		c = c.Add(white.Scale(0.4 * math.Pow(clamp(normal.Dot(unit(sun.Sub(direction)))), 40)))
		rim := 1 - facing
		return c.Add(v(0.1, 0.16, 0.3).Scale(rim * rim * rim)).Add(halo.Scale(strength * 0.6)), 1
	}
	return halo, strength
}

// sprite shows a model that fits from -1 to 1, seen from an angle about it.
func sprite(m model, angle float64) picture {
	return func(x, y float64) (vec, float64) {
		return trace(m, yaw(v(2*x/cell-1, 1.3-2*y/cell, 3), angle), yaw(unit(v(0, -0.1, -1)), angle), 0.035)
	}
}

// drone is grey and white, so that the game can give it a player's colour.
func drone(p vec) part {
	armour := white
	dark := v(0.28, 0.28, 0.3)
	p.X = math.Abs(p.X)
	return nearest(
		solid(box(p, v(0, 0.66, 0), v(0.07, 0.02, 0.05), 0.17), armour),
		solid(box(p, v(0, 0.65, 0.13), v(0.1, 0.02, 0.03), 0.08), shadow),
		light(box(p, v(0, 0.66, 0.23), v(0.11, 0.005, 0), 0.03), white),
		solid(box(p, v(0, 0.2, 0), v(0.14+0.3*(p.Y-0.2), 0.11, 0.08), 0.16), armour),
		solid(box(p, v(0, 0.2, 0.2), vec{}, 0.12), dark),
		light(box(p, v(0, 0.2, 0.27), vec{}, 0.07), white),
		solid(box(p, v(0.47, 0.36, 0), v(0.04, 0.01, 0.07), 0.13), armour),
		solid(box(p, v(0.5, 0.1, 0), v(0, 0.15, 0), 0.08), dark),
		solid(box(p, v(0.48, -0.1, 0.2), v(0.03, 0.03, 0.28), 0.08), v(0.55, 0.55, 0.58)),
		light(box(p, v(0.48, -0.1, 0.55), vec{}, 0.05), white),
		solid(box(p, v(0.14, 0.25, -0.3), v(0, 0.2, 0), 0.11), dark),
		light(box(p, v(0.14, 0.25, -0.4), v(0, 0.12, 0), 0.025), white),
		solid(box(p, v(0, -0.12, 0), v(0.05, 0.1, 0), 0.12), dark),
		solid(max(box(p, v(0, -0.48, 0), vec{}, 0.28), -0.48-p.Y), armour),
		light(box(p, v(0, -0.62, 0), v(0, 0.16, 0), 0.13+0.35*(p.Y+0.5)), white),
	)
}

func wreck(p vec) part {
	fallen := drone(v(p.Y+0.85, -p.X, p.Z))
	return solid(fallen.distance, fallen.colour.Scale(0.4))
}

func medkit(p vec) part {
	return nearest(
		solid(box(p, vec{}, v(0.58, 0.4, 0.16), 0.12), v(0.9, 0.95, 1)),
		solid(max(math.Abs(box(p, v(0, 0.5, 0), v(0.2, 0.1, 1), 0.08))-0.04, math.Abs(p.Z)-0.07), steel),
		solid(min(box(p, v(0, 0, 0.28), v(0.32, 0.09, 0.02), 0.02), box(p, v(0, 0, 0.28), v(0.09, 0.32, 0.02), 0.02)), v(0.1, 1.1, 0.45)),
	)
}

func shield(p vec) part {
	outline := max(math.Hypot(math.Abs(p.X)+0.55, min(0, p.Y-0.25))-1.15, p.Y-0.72+0.25*math.Abs(p.X))
	return nearest(
		solid(max(outline, math.Abs(p.Z)-0.16+0.2*math.Abs(p.X))*0.8, v(0.2, 0.5, 1)),
		light(math.Hypot(outline, p.Z)-0.06, cyan),
	)
}

func rapid(p vec) part {
	p.X -= 0.48 * max(-1, min(1, math.Round(p.X/0.48)))
	return nearest(
		solid(box(p, v(0, -0.25, 0), v(0, 0.3, 0), 0.19), v(0.8, 0.75, 0.95)),
		light(box(p, v(0, 0.35, 0), v(0, 0.3, 0), 0.19-0.25*max(0, p.Y-0.2)), pink),
	)
}

func coin(p vec) part {
	r := math.Hypot(p.X, p.Y)
	return nearest(
		solid(max(r-0.6, math.Abs(p.Z)-0.06), v(1.1, 0.7, 0.15)),
		solid(math.Hypot(r-0.6, p.Z)-0.11, v(1.3, 0.95, 0.3)),
		light(max((math.Abs(p.X)*1.4+math.Abs(p.Y)-0.36)/2, math.Abs(p.Z)-0.1), v(1, 0.85, 0.4)),
	)
}

func spark(x, y float64) (vec, float64) {
	p := v(2*x/cell-1, 2*y/cell-1, 0)
	reach := 0.55 + 0.25*math.Pow(math.Abs(math.Cos(3*p.Angle())), 8) + 0.15*math.Sin(5*p.Angle()+1)
	heat := clamp(1 - p.Len()/reach)
	return mix(amber, white, heat*2.2-0.4), heat*2 + 0.3*clamp(1-p.Len())
}

func bubble(x, y float64) (vec, float64) {
	r := math.Hypot(2*x/cell-1, 2*y/cell-1)
	return cyan, clamp((0.98-r)*40) * (0.06 + 0.6*math.Pow(r, 8))
}

// gun points away from the eye, along Z.
func gun(p vec) part {
	p = p.Sub(v(0.36, -0.36, 0))
	p.X = math.Abs(p.X)
	coil := v(p.X, p.Y, p.Z-0.13*max(10, min(13, math.Round(p.Z/0.13))))
	dark := v(0.13, 0.15, 0.22)
	return nearest(
		solid(box(p, v(0, -0.05, 0.7), v(0.06, 0.08, 0.46), 0.04), v(0.42, 0.48, 0.62)),
		solid(box(p, v(0, 0.08, 0.72), v(0.02, 0.012, 0.4), 0.01), dark),
		solid(box(p, v(0.028, 0.11, 0.78), v(0.003, 0.02, 0.012), 0.005), dark),
		solid(box(p, v(0.1, -0.06, 0.92), v(0.012, 0.035, 0.16), 0.012), dark),
		light(box(p, v(0.124, -0.045, 0.92), v(0, 0, 0.13), 0.008), cyan),
		light(box(p, v(0.06, 0.068, 0.98), v(0, 0, 0.07), 0.006), amber),
		solid(box(p, v(0, 0, 1.5), v(0, 0, 0.4), 0.048), dark),
		light(math.Hypot(math.Hypot(coil.X, coil.Y)-0.058, coil.Z)-0.012, cyan),
		solid(box(p, v(0, -0.11, 1.45), v(0.035, 0.01, 0.35), 0.02), steel),
		solid(box(p, v(0, -0.015, 1.9), v(0.04, 0.055, 0.05), 0.025), v(0.42, 0.48, 0.62)),
		light(box(p, v(0, 0.08, 1.9), v(0, 0.012, 0), 0.008), amber),
	)
}

// heldGun is the lower right quarter of the screen, so its top left corner is the crosshair.
func heldGun(x, y float64) (vec, float64) { return trace(gun, vec{}, unit(v(x, -y, 690)), 0.005) }
