package bench

import (
	"math"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/examples/arena/shooter"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// shooterBots is the number of players in the paper's experiment.
const shooterBots = 48

// shooterCase is one way to replicate the shooter.
type shooterCase struct {
	model phi.Model
	cone  bool
}

func (c shooterCase) zones() string {
	switch {
	case c.model == phi.Basic:
		return "none"
	case c.cone:
		return "rings and cone"
	}
	return "rings"
}

// game returns the shooter with or without weaker degrees behind.
func (c shooterCase) game() *vfcnet.Game {
	game := shooter.Game()
	original := game.Layout
	game.Layout = func(setup vfcnet.Setup) vfcnet.Layout {
		layout := original(setup)
		for i := range layout.Phi {
			if !c.cone {
				layout.Phi[i].Behind = 0
			}
		}
		return layout
	}
	return game
}

// shooterResult is what one case costs.
type shooterResult struct {
	traffic
	meanError, highError float64 // highError is the 99th percentile
	violations           int
}

func (r shooterResult) objectBytes() float64 { return r.bytes - r.eventBytes }

// shooterResult plays an audited match.
func (r *runner) shooterResult(c shooterCase) (result shooterResult, err error) {
	players := fullOrQuick(r, shooterBots, 8)
	span := fullOrQuick(r, 20*time.Second, 3*time.Second)
	settings := vfcnet.Settings{Setup: vfcnet.Setup{Seats: players}, Model: c.model}
	m, err := r.newMatch(c.game(), settings)
	if err != nil {
		return result, err
	}
	audit := m.Audit()
	if err := m.begin(players, noDelay, vfcnet.Join{}); err != nil {
		return result, err
	}
	screens := screenErrors{match: m, level: shooter.NewLevel(m.World().Setup()), truth: map[int]map[vfcnet.ID]vfcnet.Vec{}}
	result.traffic, err = m.measure(span, screens.observe)
	if err != nil {
		return result, err
	}
	result.meanError, result.highError = screens.summary()
	result.violations = audit.Violations
	return result, nil
}

// screenErrors measures how far the fighters on each bot's screen are from where they truly were.
type screenErrors struct {
	match  *match
	level  shooter.Level
	truth  map[int]map[vfcnet.ID]vfcnet.Vec // the living fighters, by tick
	errors []float64
}

// sampleTicks is the time between two looks at the screens. It is odd, so that they fall at different points of a round.
const sampleTicks = 5

// observe follows each tick. It always returns true, to keep the match going.
func (s *screenErrors) observe() bool {
	world := s.match.World()
	living := map[vfcnet.ID]vfcnet.Vec{}
	for f := range shooter.Fighters.All(world) {
		if f.State.Health > 0 {
			living[f.ID] = f.Pos
		}
	}
	s.truth[world.Tick()] = living
	delete(s.truth, world.Tick()-2*vfcnet.TicksPerSecond)
	for _, c := range s.match.clients {
		if world.Tick()%sampleTicks == 0 && c.View() != nil {
			s.sample(c.View())
		}
	}
	return true
}

// sample counts each fighter that is in sight, either where it is shown or where it truly is.
func (s *screenErrors) sample(v *vfcnet.View) {
	me, _ := shooter.Fighters.Avatar(v)
	inSight := func(pos vfcnet.Vec) bool {
		angle := math.Remainder(pos.Sub(me.Pos).Angle()-me.State.Heading, 2*math.Pi)
		return math.Abs(angle) <= shooter.FieldOfView/2 && s.level.Sees(me.Pos, pos)
	}
	tick, fraction := math.Modf(v.Tick())
	for f := range shooter.Fighters.Replicas(v) {
		before, alive := s.truth[int(tick)][f.ID]
		if !alive || f.ID == me.ID || f.State.Health <= 0 {
			continue
		}
		truth := before
		if after, known := s.truth[int(tick)+1][f.ID]; known {
			truth = v.Space().Between(before, after, fraction)
		}
		if inSight(f.Pos) || inSight(truth) {
			s.errors = append(s.errors, f.Pos.Sub(truth).Len())
		}
	}
}

func (s *screenErrors) summary() (mean, percentile99 float64) {
	if len(s.errors) == 0 {
		return math.NaN(), math.NaN()
	}
	for _, e := range s.errors {
		mean += e / float64(len(s.errors))
	}
	slices.Sort(s.errors)
	return mean, s.errors[len(s.errors)*99/100]
}
