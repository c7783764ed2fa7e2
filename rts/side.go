package rts

import (
	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// side is the state of one player: their ore, their headquarters and whether they are defeated.
type side struct {
	*vfcnet.Player
	treasury *Treasury
	homes    []*building // its headquarters, begun or finished
	defeated bool
	// quietUntil is the first tick at which the player may be told again that a unit has no path.
	quietUntil int
}

func (s *side) homePlots() (plots []terrain.Plot) {
	for _, home := range s.homes {
		plots = append(plots, PlotOf(Headquarters, home.Pos))
	}
	return plots
}

// enqueue pays for a unit, and adds it to a queue.
func (s *side) enqueue(schedule *Schedule, t Type, tick int) Reason {
	switch waiting := schedule.Waiting(); {
	case waiting == QueueLength:
		return QueueFull
	case s.treasury.Units >= MaxUnits:
		return TooMany
	case s.treasury.Ore < t.Stats().Cost:
		return TooPoor
	case waiting == 0:
		schedule.Ready = tick + t.Stats().Time
	}
	schedule.Queue[schedule.Waiting()] = t
	s.treasury.Ore -= t.Stats().Cost
	s.treasury.Units++
	return Allowed
}

// unqueue refunds the last unit in a queue, and reports whether there was one.
func (s *side) unqueue(schedule *Schedule) bool {
	last := schedule.Waiting() - 1
	if last < 0 {
		return false
	}
	s.treasury.Ore += schedule.Queue[last].Stats().Cost
	s.treasury.Units--
	schedule.Queue[last] = None
	return true
}
