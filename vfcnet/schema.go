package vfcnet

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/fields"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Declaration is a [Kind] or an [Event], whatever its type.
type Declaration interface {
	// Name returns the name by which φ knows it.
	Name() string
	declared() *declaration
}

// Names returns the kinds' names, for [phi.Set.Kinds].
func Names(kinds ...Declaration) []string {
	names := make([]string, len(kinds))
	for i, kind := range kinds {
		names[i] = kind.Name()
	}
	return names
}

type declaration struct {
	name       string
	class      round.Class
	fields     []fields.Field
	unexported []fields.Unexported
	state      reflect.Type // of a kind of object
	err        error        // what is wrong with the type, reported when the game is checked

	newStore   func() store
	newMeasure func() measure
}

type measure = func(distance float64, replica, primary []int64) float64

// Name implements [Declaration].
func (d *declaration) Name() string           { return d.name }
func (d *declaration) declared() *declaration { return d }

func (g *Game) check() error {
	switch {
	case g.Name == "" || (g.NewRules == nil && len(g.Writable) == 0) || len(g.Kinds) == 0:
		return fmt.Errorf("the game %q needs a Name, Kinds and NewRules", g.Name)
	case g.Layout == nil && g.Seamless != nil:
		return fmt.Errorf("%s: a Seamless game needs a Layout", g.Name)
	case g.HiddenInformation && g.Seamless != nil:
		return fmt.Errorf("%s: a Seamless game cannot have HiddenInformation", g.Name)
	case (g.TakeOver || g.MinPlayers > 1) && g.NewBot == nil:
		return fmt.Errorf("%s: TakeOver and MinPlayers need NewBot", g.Name)
	case g.Seamless != nil && g.Seamless.Message != nil && g.Seamless.Message.fault() != nil:
		return fmt.Errorf("%s: message: %w", g.Name, g.Seamless.Message.fault())
	case g.Input != nil && g.Input.fault() != nil:
		return fmt.Errorf("%s: input: %w", g.Name, g.Input.fault())
	}
	for i, kind := range g.Kinds {
		if err := kind.declared().err; err != nil {
			return fmt.Errorf("%s: kind %q: %w", g.Name, kind.Name(), err)
		}
		if slices.ContainsFunc(g.Kinds[:i], func(d Declaration) bool { return d.Name() == kind.Name() }) {
			return fmt.Errorf("%s: two kinds are named %q", g.Name, kind.Name())
		}
	}
	for _, option := range g.Options {
		if len(option.Choices) == 0 {
			return fmt.Errorf("%s: the option %q has no choices", g.Name, option.Name)
		}
	}
	return errors.Join(g.checkRequests(), g.checkWritable())
}

// schema is a game as laid out for one world, which both ends work out alike.
type schema struct {
	game       *Game
	setup      Setup
	layout     Layout
	estimation phi.Estimation
	format     round.Format
	kinds      []*declaration
	mistakes   *mistakeLog // nil on a client
}

func newSchema(g *Game, setup Setup, estimation phi.Estimation) (*schema, error) {
	s := &schema{game: g, setup: setup, layout: g.layout(setup), estimation: estimation}
	s.format = round.Format{
		Space: s.layout.Space, Precision: s.layout.Precision, Tick: TickSeconds,
		Trajectories: estimation == phi.Trajectories,
		Engines:      append([]deadreckon.Engine{deadreckon.Linear{}, deadreckon.Circular{}}, s.layout.Engines...),
	}
	for _, kind := range g.Kinds {
		d := kind.declared()
		s.kinds = append(s.kinds, d)
		s.format.Kinds = append(s.format.Kinds, round.NewKind(d.class, d.fields))
	}
	if err := errors.Join(s.layout.checkSpace(), s.layout.Phi.Check(g.zonedKinds())); err != nil {
		return nil, fmt.Errorf("%s: %w", g.Name, err)
	}
	s.format.Prepare()
	return s, nil
}

// layout returns the game's own layout, or else one that sends every change.
func (g *Game) layout(setup Setup) Layout {
	if g.Layout != nil {
		return g.Layout(setup)
	}
	return Layout{
		Space:     deadreckon.Space{Size: Vec{X: 1, Y: 1}},
		Precision: 1,
		Phi:       phi.Phi{{Kinds: g.zonedKinds(), Beyond: new(phi.Exact(0))}},
	}
}

func (l *Layout) checkSpace() error {
	size := l.Space.Size
	if !(size.X > 0 && size.Y > 0 && size.Z >= 0 && l.Precision > 0) {
		return errors.New("the layout needs a Space with a size, and a Precision above 0")
	}
	for _, side := range wire.FromVec(size) {
		if steps := side / l.Precision; l.Space.Wrap && math.Abs(steps-math.Round(steps)) > 1e-6 {
			return fmt.Errorf("the world wraps at %v, which is not a multiple of the precision %v", side, l.Precision)
		}
	}
	return nil
}

// zonedKinds returns the names of the kinds that φ must cover.
func (g *Game) zonedKinds() (names []string) {
	for _, kind := range g.Kinds {
		if d := kind.declared(); d.class != round.Critical {
			names = append(names, d.name)
		}
	}
	return names
}

func (s *schema) index(d *declaration) int {
	i := slices.Index(s.kinds, d)
	if i < 0 {
		panic(fmt.Sprintf("vfcnet: %q is not among the Kinds of %s", d.name, s.game.Name))
	}
	return i
}

func (s *schema) countdownTicks() int { return int(s.game.Countdown / Tick) }

// describe returns the message that begins a stage, without its serial, origin and φ.
func (s *schema) describe() wire.Stage {
	m := wire.Stage{
		Setup: s.setup.toWire(), Estimation: int(s.estimation),
		Size: wire.FromVec(s.layout.Space.Size), Wrap: s.layout.Space.Wrap, Precision: s.layout.Precision,
	}
	for _, d := range s.kinds {
		m.Kinds = append(m.Kinds, wire.Kind{Name: d.name, Class: int(d.class), Fields: fieldsToWire(d.fields)})
	}
	return m
}

func fieldsToWire(list []fields.Field) (described []wire.Field) {
	for _, f := range list {
		described = append(described, wire.Field{Name: f.Name, Step: f.Step})
	}
	return described
}

// reads reports whether this schema can read the rounds of a server's stage.
func (s *schema) reads(theirs *wire.Stage) bool {
	ours := s.describe()
	return ours.Size == theirs.Size && ours.Wrap == theirs.Wrap && ours.Precision == theirs.Precision &&
		slices.EqualFunc(ours.Kinds, theirs.Kinds, func(a, b wire.Kind) bool {
			return a.Name == b.Name && a.Class == b.Class && slices.Equal(a.Fields, b.Fields)
		})
}
