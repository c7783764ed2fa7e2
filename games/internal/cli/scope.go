//go:build !js

package cli

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// gameSettings is the result of applying the match flags to one game.
type gameSettings struct {
	vfcnet.Settings
	game *vfcnet.Game
}

// check fails if the flags suit none of the games. It prints a note for each flag that applies to only some of
// them.
func (f matchFlags) check(term *Terminal, games ...*vfcnet.Game) error {
	var all []gameSettings
	server, err := f.newServer(vfcnet.Config{Games: games, Amend: func(game *vfcnet.Game, s *vfcnet.Settings) {
		all = append(all, gameSettings{Settings: *s, game: game})
	}})
	if err != nil {
		return err
	}
	server.Close()

	options := f.options()
	for _, name := range slices.Sorted(maps.Keys(options)) {
		flag := "--option " + name + "=" + options[name]
		if name == modeOption {
			flag = "--mode " + options[name]
		}
		noteScope(term, flag, all, func(s gameSettings) bool { return s.Options[name] == options[name] })
	}
	if len(f.Phi.file.Phi) > 0 {
		noteScope(term, "--phi", all, func(s gameSettings) bool { return len(s.Phi) > 0 })
	}
	noteSeats(term, "--max-players", f.MaxPlayers, all)
	if f.Bots != nil {
		noteSeats(term, "--bots", *f.Bots, all)
	}
	return nil
}

// noteScope says which games a flag applies to, unless that is all of them.
func noteScope(term *Terminal, flag string, all []gameSettings, applies func(gameSettings) bool) {
	var with, without []string
	for _, s := range all {
		if applies(s) {
			with = append(with, s.game.Name)
		} else {
			without = append(without, s.game.Name)
		}
	}
	if len(without) > 0 {
		term.Note(fmt.Sprintf("%s applies to %s, and not to %s.", flag, strings.Join(with, " and "), strings.Join(without, " or ")))
	}
}

// noteSeats says which games have fewer seats than a flag asks for.
func noteSeats(term *Terminal, flag string, asked int, all []gameSettings) {
	var limits []string
	for _, s := range all {
		if seats := cmp.Or(s.Seats, s.game.Seats); seats < asked {
			limits = append(limits, fmt.Sprintf("%d in %s", seats, s.game.Name))
		}
	}
	if len(limits) > 0 {
		term.Note(fmt.Sprintf("%s %d is lowered to the number of seats: %s.", flag, asked, strings.Join(limits, ", ")))
	}
}
