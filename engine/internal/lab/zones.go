package lab

import (
	"strconv"
	"strings"

	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

var (
	zoneColors  = [...]gfx.Color{gfx.Green, gfx.Gold, gfx.Pink, gfx.Cyan, gfx.Orange, gfx.Violet}
	beyondColor = gfx.RGB(0x6f9bff)
)

// zoneCount counts a set's zones, and counts the area beyond them as one more unless objects there are hidden.
func zoneCount(set *phi.Set) int {
	if set.Beyond == nil {
		return len(set.Zones)
	}
	return len(set.Zones) + 1
}

func zoneColor(set *phi.Set, zone int) gfx.Color {
	switch {
	case zone == 0 || zone < len(set.Zones):
		return zoneColors[zone%len(zoneColors)]
	case set.Beyond == nil: // The object is leaving the client's view.
		return gfx.Dim.Fade(0.7)
	}
	return beyondColor
}

func zoneName(set *phi.Set, zone int) string {
	switch {
	case len(set.Zones) == 0:
		return "Everywhere"
	case zone >= len(set.Zones):
		return "Beyond"
	}
	return "Zone " + strconv.Itoa(zone+1)
}

func kindsOf(set *phi.Set) string { return strings.Join(set.Kinds, ", ") }
