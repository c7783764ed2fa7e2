package vfcnet

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// DefaultRound is the time between rounds, unless a [Setup] says otherwise.
const DefaultRound = 40 * time.Millisecond

const maxRound = time.Second

// Setup is what a world is made from. The server and its clients all know it.
type Setup struct {
	// Seed makes the world; each rematch takes the next. With 0, a [Server] picks one.
	Seed uint32
	// Seats is the most players, or 0 for the game's default.
	Seats int
	// Players is how many were seated at the start. The match sets it.
	Players int
	// Round is a whole number of ticks, or 0 for [DefaultRound].
	Round time.Duration
	// Options holds a choice for each of the game's options, by name. One that
	// is left out takes its default.
	Options map[string]string
}

// Settings are what a match begins with. The zero value is the game's defaults.
type Settings struct {
	Setup
	// Model is the consistency model, or nil for [phi.Predictive].
	Model phi.Model
	// Bots is how many seats the server's own bots take.
	Bots int
	// Policy is what is done with late inputs.
	Policy Policy
	// Fair evens out the time that players have to answer what they see, so that the host has no edge.
	Fair bool
	// Lab gives everyone the network lab's truth and controls, as solo play always does.
	Lab bool
	// Phi, when set, amends the game's. Each of its sets names kinds of one of the
	// game's, and replaces that set's zones and what is beyond them, and its Behind, Tighten and
	// Relax unless they are 0. The kinds, pivots, metric and cell stay the game's.
	Phi phi.Phi
}

func (s Setup) roundTicks() int { return int(s.Round / Tick) }

// resolve fills in the defaults, and refuses what the game does not offer.
func (s Setup) resolve(g *Game) (Setup, error) {
	s.Seats = cmp.Or(s.Seats, g.Seats)
	s.Round = cmp.Or(s.Round, DefaultRound)
	if s.Seats < max(1, g.MinPlayers) || s.Seats > g.maxSeats() {
		return s, fmt.Errorf("%s takes %d to %d players, not %d", g.Name, max(1, g.MinPlayers), g.maxSeats(), s.Seats)
	}
	if s.Round < Tick || s.Round > maxRound || s.Round%Tick != 0 {
		return s, fmt.Errorf("the round must be a multiple of %v up to %v, not %v", Tick, maxRound, s.Round)
	}
	for name := range s.Options {
		if !slices.ContainsFunc(g.Options, func(o Option) bool { return o.Name == name }) {
			return s, fmt.Errorf("%s has no option %q", g.Name, name)
		}
	}
	options := make(map[string]string, len(g.Options))
	for _, option := range g.Options {
		names := option.names()
		options[option.Name] = cmp.Or(s.Options[option.Name], names[0])
		if !slices.Contains(names, options[option.Name]) {
			return s, fmt.Errorf("%s has no %s %q; choose from %s", g.Name, option.Name, options[option.Name], strings.Join(names, ", "))
		}
	}
	s.Options = options
	return s, nil
}

// resolve also checks the game and its φ, so that a match never starts on a wrong one.
func (s Settings) resolve(g *Game) (Settings, error) {
	if err := g.check(); err != nil {
		return s, err
	}
	var err error
	s.Setup, err = s.Setup.resolve(g)
	if err != nil {
		return s, err
	}
	switch {
	case s.Bots < 0:
		return s, fmt.Errorf("the number of bots cannot be %d", s.Bots)
	case s.Bots > 0 && g.NewBot == nil:
		return s, fmt.Errorf("%s has no bots", g.Name)
	case s.Model == nil:
		s.Model = phi.Predictive
	}
	s.Bots = min(s.Bots, s.Seats)
	_, err = s.schema(g)
	return s, err
}

// schema lays a game out as resolved settings say.
func (s Settings) schema(g *Game) (*schema, error) {
	laid, err := newSchema(g, s.Setup, s.Model.Estimation())
	if err == nil {
		laid.layout.Phi, err = laid.amend(s.Phi)
	}
	if err == nil {
		err = laid.layout.Phi.Under(s.Model).Check(laid.game.zonedKinds())
		if err != nil {
			err = fmt.Errorf("under the model %s, %w", s.Model.Name(), err)
		}
	}
	return laid, err
}

func (g *Game) maxSeats() int { return max(g.Seats, g.MaxSeats) }

func (o Option) names() []string {
	names := make([]string, len(o.Choices))
	for i, choice := range o.Choices {
		names[i] = choice.Name
	}
	return names
}

func (s Setup) toWire() wire.Setup {
	w := wire.Setup{Seed: int64(s.Seed), Seats: s.Seats, Players: s.Players, RoundTicks: s.roundTicks()}
	for _, name := range slices.Sorted(maps.Keys(s.Options)) {
		w.Options = append(w.Options, wire.Choose{Option: name, Choice: s.Options[name]})
	}
	return w
}

func setupFromWire(g *Game, w wire.Setup) (Setup, error) {
	s := Setup{
		Seed:    uint32(w.Seed),
		Seats:   w.Seats,
		Players: max(0, min(w.Players, w.Seats)),
		Round:   time.Duration(w.RoundTicks) * Tick,
		Options: map[string]string{},
	}
	for _, o := range w.Options {
		s.Options[o.Option] = o.Choice
	}
	return s.resolve(g)
}
