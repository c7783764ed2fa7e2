package trace

import (
	"math"
	"slices"
	"strings"

	"github.com/vfc-arcade/arcade/deadreckon"
)

// metresPerDegree is along a meridian, on a sphere of the Earth's mean radius.
const metresPerDegree = 6_371_000 * math.Pi / 180

// namesDegrees reports whether the headings say that x and y are longitude and latitude.
func (m *mapping) namesDegrees() bool {
	x, y := m.header[m.positions[0].x], m.header[m.positions[0].y]
	isGeographic := slices.Contains(longitudeNames, x.name) && slices.Contains(latitudeNames, y.name)
	return isGeographic || strings.HasPrefix(x.unit, "deg") || x.unit == "°"
}

// isOnEarth allows longitudes from -180 to 180, and from 0 to 360.
func isOnEarth(p deadreckon.Vec) bool { return p.X >= -180 && p.X <= 360 && math.Abs(p.Y) <= 90 }

// isNoFix recognises what a ship's AIS sends while it does not know its position.
func isNoFix(p deadreckon.Vec) bool { return p.Y == 91 }

// projectDegrees turns longitude and latitude into metres east and north of the middle of the rows.
func projectDegrees(rows []row, wasChosen bool, w *warnings) {
	var sumSin, sumCos float64 // for the circular mean of the longitudes, which is right across 180° too
	south, north := 90.0, -90.0
	for _, r := range rows {
		if !r.isAbsent {
			sin, cos := math.Sincos(radians(r.Pos.X))
			sumSin += sin
			sumCos += cos
			south = min(south, r.Pos.Y)
			north = max(north, r.Pos.Y)
		}
	}
	longitude := math.Atan2(sumSin, sumCos) * 180 / math.Pi
	latitude := (south + north) / 2
	scale := math.Cos(radians(latitude))
	for i := range rows {
		p := &rows[i].Pos
		p.X = math.Remainder(p.X-longitude, 360) * scale * metresPerDegree
		p.Y = (p.Y - latitude) * metresPerDegree
	}
	if !wasChosen {
		w.add("Longitude and latitude were turned from degrees into metres, so the φ file must be in metres.")
	}
	const tolerated = 0.05
	if stretch := scale/math.Cos(radians(max(north, -south))) - 1; stretch > tolerated {
		w.add("The latitudes run from %.1f° to %.1f°. "+
			"On a flat map of that size, distances east and west are up to %.0f%% too long.", south, north, 100*stretch)
	}
}

func radians(degrees float64) float64 { return degrees * math.Pi / 180 }

// checkPlane warns if x and y look like degrees. The rows' times are in microseconds.
func checkPlane(rows []row, w *warnings) {
	const (
		maxSpeed = 0.005 // degrees a second, which is twice an airliner's speed
		maxMove  = 0.05  // degrees between two samples
	)
	offEarth := func(r row) bool { return !isOnEarth(r.Pos) && !isOnEarth(deadreckon.Vec{X: r.Pos.Y, Y: r.Pos.X}) }
	if slices.ContainsFunc(rows, offEarth) {
		return
	}
	var moves, speeds []float64
	eachMove(rows, func(from, to *row) {
		if move := math.Hypot(to.Pos.X-from.Pos.X, to.Pos.Y-from.Pos.Y); move > 0 {
			moves = append(moves, move)
			speeds = append(speeds, move/(to.at-from.at)*1e6)
		}
	})
	if speed := quantile(speeds, 0.5); speed > 0 && speed < maxSpeed && quantile(moves, 0.5) < maxMove {
		w.add(
			"The positions look like degrees of longitude and latitude: objects move about %.2g units a second. They were read as a plane. "+
				"For degrees give --columns lon=NAME,lat=NAME, which turns them into metres; for a plane, --columns x=NAME,y=NAME.",
			speed,
		)
	}
}
