package deadreckon

import "math"

// Vec is a point or a direction. Z stays zero in a flat world.
type Vec struct{ X, Y, Z float64 }

// Polar returns the flat vector of that length at that angle, in radians from
// the X axis towards the Y axis.
func Polar(length, angle float64) Vec {
	sin, cos := math.Sincos(angle)
	return Vec{X: length * cos, Y: length * sin}
}

// Add returns v + w.
func (v Vec) Add(w Vec) Vec { return Vec{v.X + w.X, v.Y + w.Y, v.Z + w.Z} }

// Sub returns v - w.
func (v Vec) Sub(w Vec) Vec { return Vec{v.X - w.X, v.Y - w.Y, v.Z - w.Z} }

// Scale returns v multiplied by k.
func (v Vec) Scale(k float64) Vec { return Vec{v.X * k, v.Y * k, v.Z * k} }

// Dot returns the dot product.
func (v Vec) Dot(w Vec) float64 { return v.X*w.X + v.Y*w.Y + v.Z*w.Z }

// Cross returns the Z part of the cross product: positive when w lies at a
// greater angle than v.
func (v Vec) Cross(w Vec) float64 { return v.X*w.Y - v.Y*w.X }

// Len returns the Euclidean length.
func (v Vec) Len() float64 { return math.Sqrt(v.Dot(v)) }

// Angle returns the direction in the XY plane, as [Polar] takes it.
func (v Vec) Angle() float64 { return math.Atan2(v.Y, v.X) }

// Rotate turns v about the Z axis by that many radians.
func (v Vec) Rotate(angle float64) Vec {
	sin, cos := math.Sincos(angle)
	return Vec{v.X*cos - v.Y*sin, v.X*sin + v.Y*cos, v.Z}
}

// Space is the shape of a world: a box from the origin to Size, flat when
// Size.Z is zero.
type Space struct {
	Size Vec
	// Wrap joins each edge to the opposite one.
	Wrap bool
}

// Delta returns the shortest vector from one point to another, which may cross an edge of a wrapping world.
func (s Space) Delta(from, to Vec) Vec {
	d := to.Sub(from)
	if !s.Wrap || (2*math.Abs(d.X) <= s.Size.X && 2*math.Abs(d.Y) <= s.Size.Y && d.Z == 0) {
		return d
	}
	return Vec{shortest(d.X, s.Size.X), shortest(d.Y, s.Size.Y), shortest(d.Z, s.Size.Z)}
}

// Distance returns the length of [Space.Delta].
func (s Space) Distance(a, b Vec) float64 { return s.Delta(a, b).Len() }

// Fold brings a point that has crossed an edge of a wrapping world back inside.
func (s Space) Fold(p Vec) Vec {
	if !s.Wrap || (p.X >= 0 && p.X < s.Size.X && p.Y >= 0 && p.Y < s.Size.Y && p.Z == 0) {
		return p
	}
	return Vec{fold(p.X, s.Size.X), fold(p.Y, s.Size.Y), fold(p.Z, s.Size.Z)}
}

// Between returns the linear interpolation from a (share 0) to b (share 1), by the shortest way.
func (s Space) Between(a, b Vec, share float64) Vec {
	return s.Fold(a.Add(s.Delta(a, b).Scale(share)))
}

func shortest(d, size float64) float64 {
	if size == 0 || math.Abs(d) <= size/2 {
		return d
	}
	return d - size*math.Round(d/size)
}

func fold(x, size float64) float64 {
	if size == 0 || (x >= 0 && x < size) {
		return x
	}
	x -= size * math.Floor(x/size)
	if x >= 0 && x < size {
		return x
	}
	return 0 // Rounding put it exactly on the far edge.
}
