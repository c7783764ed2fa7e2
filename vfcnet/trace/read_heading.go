package trace

import (
	"slices"
	"strings"
	"unicode"
)

// The usual names of columns, in lower case, with no unit and nothing between their words. In each
// list an earlier name is preferred.
var (
	timeNames = strings.Fields(`t time timestamp datetime basedatetime timesteptime globaltime gametime simtime simulationtime
		matchtime elapsedtime elapsed timeelapsed secondselapsed seconds secs sec milliseconds millis ms ts unixtime unixtimestamp
		epochtime epoch utctime utc gpstime recordedat`)
	frameNames = strings.Fields(`frame frameid framenumber framenum frameno frameindex frameidx framecount frames
		tick tickid ticknumber gametick ticks gameloop timestep step`)
	idNames = strings.Fields(`id trackid trackingid trackerid playerid nflid objectid objid entityid agentid vehicleid vehid
		pedestrianid pedid personid unitid actorid tagid steamid userid mmsi icao24 icao vesselid shipid deviceid taxiid carid
		animalid individualid individuallocalidentifier trackableobject trajectoryid trajid uid uuid
		player track object entity agent vehicle pedestrian ped person actor particle playerindex
		displayname playername name callsign vesselname jerseynumber jersey shirtnumber`)
	// partNames are columns that divide a file into recordings, each of which may have its own clock.
	partNames = strings.Fields(`game gameid match matchid play playid period periodid half quarter round roundnum roundnumber
		case caseid scene sceneid recording recordingid episode episodeid session sessionid trial`)
	longitudeNames = strings.Fields(`lon longitude lng long locationlong gpslon gpslongitude`)
	latitudeNames  = strings.Fields(`lat latitude locationlat gpslat gpslatitude`)
	// positionWords may stand before or after x and y, as in "pos_x" and "xCenter".
	positionWords = strings.Fields(`pos position loc location coord coordinate world worldpos center centre centroid
		local global utm player playerpos playerposition vehicle agent object entity p c`)
	// otherVectorWords mark an x and a y that are not a position.
	otherVectorWords = strings.Fields(`v vel velocity speed a acc accel acceleration d delta dir direction rot rotation angle
		size scale view aim look force min max err error std`)
	// unitWords may end a heading, as in "x_ft". So may the units of time.
	unitWords = strings.Fields(`m cm mm km ft feet yd yds yards meters metres px pixels deg degrees utc`)
)

// heading is the title of one column.
type heading struct {
	text  string   // as written
	plain string   // in lower case, without a unit in brackets
	words []string // of plain, without a unit at the end
	name  string   // the words, joined
	unit  string
}

func newHeading(cell string) heading {
	h := heading{text: trim(cell)}
	title := h.text
	if i := strings.IndexAny(title, "(["); i >= 0 {
		h.unit = strings.ToLower(strings.Trim(title[i:], "([ ])"))
		title = trim(title[:i])
	}
	h.plain = strings.ToLower(title)
	h.words = wordsOf(title)
	if last := len(h.words) - 1; last > 0 && h.unit == "" && isUnit(h.words[last], h.words[last-1]) {
		h.unit = h.words[last]
		h.words = h.words[:last]
	}
	h.name = strings.Join(h.words, "")
	return h
}

func isUnit(word, after string) bool {
	isAxis := after == "x" || after == "y" || after == "z"
	return slices.Contains(unitWords, word) || (!isAxis && microsecondsIn[word] != 0)
}

// wordsOf splits "playerId", "Player ID" and "player_id" alike.
func wordsOf(title string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, c := range title {
		if unicode.IsUpper(c) && (unicode.IsLower(previous) || unicode.IsDigit(previous)) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(c))
		previous = c
	}
	return strings.FieldsFunc(spaced.String(), func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
}

// qualifier returns the rest of a heading that names an axis: "pos" for "pos_x" and "xpos", and "" for "x".
// It reports false if the heading does not name that axis.
func (h heading) qualifier(axis string) (string, bool) {
	if i := slices.Index(h.words, axis); i >= 0 {
		return strings.Join(slices.Concat(h.words[:i], h.words[i+1:]), ""), true
	}
	for _, rest := range []string{strings.TrimPrefix(h.name, axis), strings.TrimSuffix(h.name, axis)} {
		if rest != h.name && slices.Contains(positionWords, rest) {
			return rest, true
		}
	}
	return "", false
}

// header is the headings of a table.
type header []heading

// named returns the columns that have one of these names, the best first.
func (h header) named(names ...string) []int {
	var found []int
	for i := range h {
		if slices.Contains(names, h[i].name) {
			found = append(found, i)
		}
	}
	slices.SortStableFunc(found, func(a, b int) int {
		if h[a].name == h[b].name {
			return len(h[a].plain) - len(h[b].plain) // "t" before "t_ms"
		}
		return slices.Index(names, h[a].name) - slices.Index(names, h[b].name)
	})
	return found
}

// first returns the best column with one of these names, or -1.
func (h header) first(names ...string) int {
	if found := h.named(names...); len(found) > 0 {
		return found[0]
	}
	return -1
}

// axis returns the column for an axis with that qualifier, or -1.
func (h header) axis(axis, qualifier string) int {
	best := -1
	for i := range h {
		if q, isAxis := h[i].qualifier(axis); isAxis && q == qualifier && (best < 0 || len(h[i].plain) < len(h[best].plain)) {
			best = i
		}
	}
	return best
}

// position is the columns of one object's place. A column that is missing is -1.
type position struct {
	x, y, z int
	// name is the qualifier of its headings. In a table with no id column it is the object's id.
	name string
}

// positions returns each pair of x and y that may be a position: first those with usual
// names, the best first, and then the others.
func (h header) positions() (usual, others []position) {
	seen := map[string]bool{}
	for i := range h {
		q, isAxis := h[i].qualifier("x")
		if !isAxis || seen[q] || slices.ContainsFunc(h[i].words, func(w string) bool { return slices.Contains(otherVectorWords, w) }) {
			continue
		}
		seen[q] = true
		p := position{x: h.axis("x", q), y: h.axis("y", q), z: h.axis("z", q), name: q}
		if p.y < 0 {
			continue
		}
		if q == "" || slices.Contains(positionWords, q) {
			usual = append(usual, p)
		} else {
			others = append(others, p)
		}
	}
	slices.SortFunc(usual, func(a, b position) int {
		return slices.Index(positionWords, a.name) - slices.Index(positionWords, b.name)
	})
	for _, p := range []position{
		{x: h.first("easting", "east"), y: h.first("northing", "north"), z: -1, name: "easting"},
		{x: h.first(longitudeNames...), y: h.first(latitudeNames...), z: -1, name: "longitude"},
	} {
		if p.x >= 0 && p.y >= 0 {
			usual = append(usual, p)
		}
	}
	return usual, others
}

// spanning returns the objects of a header in which each id stands over two columns, x and y.
func (h header) spanning() []position {
	var found []position
	for i := 1; i < len(h); i++ {
		if h[i].text == "" && h[i-1].text != "" {
			found = append(found, position{x: i - 1, y: i, z: -1, name: h[i-1].text})
		}
	}
	return found
}
