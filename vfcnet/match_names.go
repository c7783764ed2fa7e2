package vfcnet

import (
	"slices"
	"strconv"

	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
)

// nameKeys yields the key of each name that a seat or a spectator has.
func (m *match) nameKeys(yield func(string) bool) {
	for i := range m.seats {
		if !yield(sanitize.NameKey(m.seats[i].Name)) {
			return
		}
	}
	for _, p := range m.peers {
		if p.spectator && !yield(sanitize.NameKey(p.shownName)) {
			return
		}
	}
}

// uniqueName numbers a name that looks like one that a seat or a spectator has already.
func (m *match) uniqueName(name string) string {
	key := sanitize.NameKey(name)
	clashes := false
	for other := range m.nameKeys {
		clashes = clashes || other == key
	}
	if !clashes {
		return name
	}
	taken := make(map[string]bool, len(m.peers))
	for other := range m.nameKeys {
		taken[other] = true
	}
	for n := 2; ; n++ {
		suffix := " " + strconv.Itoa(n)
		if numbered := sanitize.Text(name, sanitize.MaxName-len(suffix)) + suffix; !taken[sanitize.NameKey(numbered)] {
			return numbered
		}
	}
}

// showName gives a peer the name that it asked for, with a number if that is taken.
func (m *match) showName(p *peer) {
	if p.spectator {
		p.shownName = "" // so that it does not clash with itself
		p.shownName = m.uniqueName(p.name)
		return
	}
	s := m.seat(p.seat)
	s.Name = ""
	s.Name = m.uniqueName(p.name)
	m.touch(s)
}

// releaseName passes the name of a spectator who has left to the newest peer that asked for it.
// A spectator who takes a seat, or reconnects, is in the match twice for a moment.
func (m *match) releaseName(name string) {
	key := sanitize.NameKey(name)
	for _, p := range slices.Backward(m.peers) {
		if p.bot == nil && sanitize.NameKey(p.name) == key {
			m.showName(p)
			return
		}
	}
}

func botName(seat Seat) string { return botNames[(int(seat)-1)%len(botNames)] }

var botNames = [...]string{
	"Vega", "Rigel", "Mira", "Deneb", "Altair", "Spica", "Castor", "Lyra",
	"Atlas", "Nash", "Pollux", "Electra", "Sirius", "Maia", "Hadar", "Izar",
}
