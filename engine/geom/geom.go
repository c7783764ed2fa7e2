// Package geom is the plane geometry of screens: x runs right, y runs down, and
// angles are radians, clockwise from the right.
package geom

import "math"

// Vec is a point or a displacement.
type Vec struct{ X, Y float64 }

// V returns the vector (x, y).
func V(x, y float64) Vec { return Vec{x, y} }

// Polar returns the vector of a length at an angle.
func Polar(length, angle float64) Vec {
	sin, cos := math.Sincos(angle)
	return Vec{length * cos, length * sin}
}

// Add returns v + w.
func (v Vec) Add(w Vec) Vec { return Vec{v.X + w.X, v.Y + w.Y} }

// Sub returns v - w.
func (v Vec) Sub(w Vec) Vec { return Vec{v.X - w.X, v.Y - w.Y} }

// Mul returns v scaled by k.
func (v Vec) Mul(k float64) Vec { return Vec{v.X * k, v.Y * k} }

// Dot returns the dot product.
func (v Vec) Dot(w Vec) float64 { return v.X*w.X + v.Y*w.Y }

// Len returns the length.
func (v Vec) Len() float64 { return math.Sqrt(v.Dot(v)) }

// Angle returns the direction.
func (v Vec) Angle() float64 { return math.Atan2(v.Y, v.X) }

// Perp returns v turned a quarter clockwise.
func (v Vec) Perp() Vec { return Vec{-v.Y, v.X} }

// Unit returns v at length 1, or zero if v is zero.
func (v Vec) Unit() Vec {
	if length := v.Len(); length > 0 {
		return v.Mul(1 / length)
	}
	return Vec{}
}

// Limit returns v, shortened if it is longer than length.
func (v Vec) Limit(length float64) Vec { return v.Unit().Mul(min(v.Len(), length)) }

// Rect is an upright rectangle: its top left corner and its size.
type Rect struct{ X, Y, W, H float64 }

// Centred returns the rectangle of a size around a point.
func Centred(at Vec, w, h float64) Rect { return Rect{at.X - w/2, at.Y - h/2, w, h} }

// Centre returns the middle.
func (r Rect) Centre() Vec { return Vec{r.X + r.W/2, r.Y + r.H/2} }

// Contains reports whether p is inside.
func (r Rect) Contains(p Vec) bool {
	return p.X >= r.X && p.X < r.X+r.W && p.Y >= r.Y && p.Y < r.Y+r.H
}

// Inset returns r with each side moved in by d.
func (r Rect) Inset(d float64) Rect { return Rect{r.X + d, r.Y + d, r.W - 2*d, r.H - 2*d} }

// Clamp returns v held between low and high.
func Clamp(v, low, high float64) float64 { return max(low, min(v, high)) }
