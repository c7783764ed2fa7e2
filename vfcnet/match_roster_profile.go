package vfcnet

import (
	"errors"
	"slices"
	"strconv"

	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// nameKeys yields the key of each name that a seat or a spectator has.
func (r *matchRoster) nameKeys(yield func(string) bool) {
	for i := range r.seats {
		if !yield(sanitize.NameKey(r.seats[i].Name)) {
			return
		}
	}
	for _, p := range r.peers {
		if p.spectator && !yield(sanitize.NameKey(p.shownName)) {
			return
		}
	}
}

// uniqueName numbers a name that looks like one that a seat or a spectator has already.
func (r *matchRoster) uniqueName(name string) string {
	key := sanitize.NameKey(name)
	clashes := false
	for other := range r.nameKeys {
		clashes = clashes || other == key
	}
	if !clashes {
		return name
	}
	taken := make(map[string]bool, len(r.peers))
	for other := range r.nameKeys {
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
func (r *matchRoster) showName(p *peer) {
	if p.spectator {
		p.shownName = "" // so that it does not clash with itself
		p.shownName = r.uniqueName(p.name)
		return
	}
	s := r.seat(p.seat)
	s.Name = ""
	s.Name = r.uniqueName(p.name)
	r.touch(p.seat)
}

// releaseName passes the name of a spectator who has left to the newest peer that asked for it.
// A spectator who takes a seat, or reconnects, is in the match twice for a moment.
func (r *matchRoster) releaseName(name string) {
	key := sanitize.NameKey(name)
	for _, p := range slices.Backward(r.peers) {
		if p.bot == nil && sanitize.NameKey(p.name) == key {
			r.showName(p)
			return
		}
	}
}

func botName(seat Seat) string { return botNames[(int(seat)-1)%len(botNames)] }

var botNames = [...]string{
	"Vega", "Rigel", "Mira", "Deneb", "Altair", "Spica", "Castor", "Lyra",
	"Atlas", "Nash", "Pollux", "Electra", "Sirius", "Maia", "Hadar", "Izar",
}

// rename gives a peer the name that it asks for, unless Config.Admit has named it.
func (r *matchRoster) rename(p *peer, name string) {
	fixed := p.credentials.fixedName
	shown := p.shownName
	if !p.spectator {
		fixed = r.seat(p.seat).credentials.fixedName
		shown = r.seat(p.seat).Name
	}
	if !fixed {
		p.name = name
	} else if name != p.name && name != shown {
		p.notify(errors.New("this server has given you your name, and you cannot change it"))
	}
	r.showName(p)
}

// setProfile applies a client's name, colour and preferred team. During play the team stays until the next start.
func (r *matchRoster) setProfile(p *peer, profile *wire.Profile, playing bool) {
	r.rename(p, sanitize.Name(profile.Name))
	if p.spectator {
		return
	}
	s := r.seat(p.seat)
	s.preferredTeam = max(0, min(profile.Team, len(r.seats)))
	if !playing {
		s.Team = s.preferredTeam
	}
	if profile.Color >= 0 && profile.Color < Colors {
		r.giveColor(s, profile.Color)
	}
	r.touch(p.seat)
}

// giveColor keeps colours unique while there are enough. A bot that has the colour swaps, and a person keeps it.
func (r *matchRoster) giveColor(s *seat, color int) {
	holder := r.colorHolder(color)
	if holder == 0 || len(r.peers) > Colors {
		s.Color = color
	} else if other := r.seat(holder); other.Bot {
		s.Color, other.Color = other.Color, s.Color
		r.touch(holder)
	}
}

func (r *matchRoster) colorHolder(color int) Seat {
	return r.firstSeat(func(s seat) bool { return s.Seat != 0 && s.Color == color })
}

// freeColor returns a seat's own colour, or the next that nobody has.
func (r *matchRoster) freeColor(n Seat) int {
	for i := range Colors {
		if color := (int(n) - 1 + i) % Colors; r.colorHolder(color) == 0 {
			return color
		}
	}
	return (int(n) - 1) % Colors
}
