package bench

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// chart says how to draw some of a table's measures. The table's first label is the horizontal axis. Each
// combination of the other labels is a series; with no other labels, each measure is one.
type chart struct {
	title    string
	measures []Column
	// lines makes it a line chart. The first label must then be a number, which gives each point's horizontal
	// position.
	lines bool
}

func barChart(title string, measures ...Column) chart { return chart{title: title, measures: measures} }

func lineChart(title string, measures ...Column) chart {
	return chart{title: title, measures: measures, lines: true}
}

// The edges of the plot, in the units of a drawing's view box.
const (
	plotLeft, plotRight = 58.0, 508.0
	plotTop, plotBottom = 16.0, 236.0
	maxBarWidth         = 46.0
	digitWidth          = 5.8
)

// drawing is a chart laid out for the page's template.
type drawing struct {
	Title, Axis    string
	Levels, Groups []axisTick
	Series         []series
	Lines          bool
	// Crowded says that the bars are too narrow to have their values written above them.
	Crowded bool
}

// axisTick is a labelled position on an axis.
type axisTick struct {
	At    float64
	Label string
}

type series struct {
	Name  string
	Marks []mark
}

// mark is a point, or the middle of a bar's top.
type mark struct {
	X, Y, Width  float64
	Figure, Note string

	group int
	value float64
}

func (m mark) Left() float64   { return roundCoordinate(m.X - m.Width/2) }
func (m mark) Height() float64 { return roundCoordinate(plotBottom - m.Y) }

// roundCoordinate rounds a coordinate to one decimal, which keeps the SVG short.
func roundCoordinate(coordinate float64) float64 { return math.Round(10*coordinate) / 10 }

func (t *Table) draw(c chart) drawing {
	d := drawing{Title: c.title, Axis: t.Labels[0].Heading, Lines: c.lines}
	highest := 0.0
	for _, row := range t.Rows {
		for _, measure := range c.measures {
			name := strings.Join(row.Labels[1:], ", ")
			v := row.Measures[slices.Index(t.Measures, measure)]
			if name == "" {
				name = measure.Heading
			}
			if v >= 0 && !math.IsInf(v, 1) {
				d.add(row.Labels[0], name, v)
				highest = max(highest, v)
			}
		}
	}
	step := roundStep(highest / 5)
	top := step * max(1, math.Ceil(highest/step))
	height := func(v float64) float64 { return roundCoordinate(plotBottom - (plotBottom-plotTop)*v/top) }
	for i := 0.0; i*step < top+step/2; i++ {
		d.Levels = append(d.Levels, axisTick{At: height(i * step), Label: levelLabel(i * step)})
	}
	width := d.spaceGroups()
	for i, s := range d.Series {
		for j := range s.Marks {
			m := &s.Marks[j]
			m.X = roundCoordinate(d.Groups[m.group].At + width*(float64(i)-float64(len(d.Series)-1)/2))
			m.Y = height(m.value)
			m.Width = roundCoordinate(0.88 * width)
			d.Crowded = d.Crowded || digitWidth*float64(len(m.Figure)) > width
		}
	}
	return d
}

func (d *drawing) add(group, name string, v float64) {
	g := slices.IndexFunc(d.Groups, func(t axisTick) bool { return t.Label == group })
	if g < 0 {
		g = len(d.Groups)
		d.Groups = append(d.Groups, axisTick{Label: group})
	}
	s := slices.IndexFunc(d.Series, func(s series) bool { return s.Name == name })
	if s < 0 {
		s = len(d.Series)
		d.Series = append(d.Series, series{Name: name})
	}
	note := fmt.Sprintf("%s %s, %s: %s", d.Axis, group, name, formatNumber(v))
	d.Series[s].Marks = append(d.Series[s].Marks, mark{Figure: formatNumber(v), Note: note, group: g, value: v})
}

// spaceGroups positions the groups along the horizontal axis, and returns the width available to each bar.
func (d *drawing) spaceGroups() float64 {
	const width = plotRight - plotLeft
	room := width / float64(len(d.Groups))
	for i := range d.Groups {
		d.Groups[i].At = roundCoordinate(plotLeft + room*(float64(i)+0.5))
	}
	if !d.Lines {
		return min(maxBarWidth, 0.86*room/float64(len(d.Series)))
	}
	for i, g := range d.Groups {
		at, _ := strconv.ParseFloat(g.Label, 64) // The labels of a line chart are always numbers.
		last, _ := strconv.ParseFloat(d.Groups[len(d.Groups)-1].Label, 64)
		d.Groups[i] = axisTick{At: roundCoordinate(plotLeft + 0.96*width*at/last), Label: g.Label}
	}
	return 0
}

// roundStep rounds a step up to 1, 2 or 5 times a power of ten.
func roundStep(least float64) float64 {
	if least == 0 {
		return 1
	}
	power := math.Pow(10, math.Floor(math.Log10(least)))
	for _, multiple := range []float64{1, 2, 5} {
		if multiple*power >= least {
			return multiple * power
		}
	}
	return 10 * power
}

func levelLabel(v float64) string {
	if v >= 1000 {
		return formatNumber(v)
	}
	return strconv.FormatFloat(v, 'g', 3, 64)
}
