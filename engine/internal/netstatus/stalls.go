package netstatus

import (
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	// stallWindow is the time in play that a StallMeter covers.
	stallWindow = 10 * time.Second
	// readingInterval is the time in play between two of the readings that it keeps.
	readingInterval = 250 * time.Millisecond
)

// StallReading holds a client's totals of time at one moment.
type StallReading struct{ played, stalled time.Duration }

// ReadStalls takes a reading from a client's totals.
func ReadStalls(stats vfcnet.Stats) StallReading {
	return StallReading{played: stats.Played, stalled: stats.Stalled}
}

// ShareSince returns the share of the time in play that was stalled since an earlier reading, from 0 to 1.
func (r StallReading) ShareSince(earlier StallReading) float64 {
	if r.played <= earlier.played {
		return 0
	}
	return min(1, float64(r.stalled-earlier.stalled)/float64(r.played-earlier.played))
}

// StallMeter measures how much of one client's recent play was stalled. It starts again when the path
// changes, so that one path is not blamed for the stalls of the other. The zero value is ready to use.
type StallMeter struct {
	readings []StallReading // oldest first
	latest   StallReading
	path     string
}

// Update is given the client's totals in each frame.
func (m *StallMeter) Update(stats vfcnet.Stats) {
	if path := Path(stats.Lane); path != m.path {
		*m = StallMeter{path: path}
	}
	m.latest = ReadStalls(stats)
	if len(m.readings) == 0 || m.latest.played-m.readings[len(m.readings)-1].played >= readingInterval {
		m.readings = append(m.readings, m.latest)
	}
	for len(m.readings) > 1 && m.latest.played-m.readings[1].played >= stallWindow {
		m.readings = m.readings[1:]
	}
}

// Share returns the share of the last ten seconds of play on this path that was stalled, from 0 to 1.
func (m *StallMeter) Share() float64 {
	if len(m.readings) == 0 {
		return 0
	}
	return m.latest.ShareSince(m.readings[0])
}
