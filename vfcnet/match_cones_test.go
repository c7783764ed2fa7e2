package vfcnet

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

const rightAngle = math.Pi / 2

// conePhi is exact within 80 of a pivot, and behind it only within 10.
func conePhi(behind float64) phi.Phi {
	sets := oneSet([]phi.Zone{phi.Ring(80, 0, 0, 0, 3), phi.Ring(200, 2, phi.Any, 10, 3)})
	sets[0].Metric = phi.Round
	sets[0].Behind = behind
	return sets
}

// dodgers is a swarm that stays within 70 of the centre, where avatars start. Each member turns about twice a second.
func dodgers(behind float64) swarmConfig {
	centre := flat.Size.Scale(0.5)
	return swarmConfig{sets: conePhi(behind), script: func(s *swarm) {
		for i := 0; s.Tick() == 1 && i < 60; i++ {
			motes.Spawn(s.World, Body{Pos: centre.Add(deadreckon.Polar(45, float64(i)))}, mote{})
		}
		for o := range motes.All(s.World) {
			offset := o.Pos.Sub(centre)
			switch {
			case o.Owner != 0:
				continue
			case offset.Len() > 70 || offset.Len() < 20:
				o.Vel = offset.Scale(math.Copysign(15, 45-offset.Len()) / offset.Len())
			case s.Rand().IntN(25) == 0:
				o.Vel = deadreckon.Polar(15, 2*math.Pi*s.Rand().Float64())
			}
			o.Pos = o.Pos.Add(o.Vel.Scale(TickSeconds))
		}
	}}
}

func face(c *Client, heading float64) {
	c.SetPivot(phi.Pivot{Name: AvatarPivot, Heading: heading, FieldOfView: rightAngle})
}

func TestThePromiseHoldsInRandomWorldsWithCones(t *testing.T) {
	checked := 0
	rapid.Check(t, func(t *rapid.T) {
		sim := drawMatch(t, 0)
		sets := sim.match.game.Layout(Setup{}).Phi // Every layout shares these.
		for i := range sets {
			sets[i].Behind = rapid.SampledFrom([]float64{1.5, 4, 1000, 0}).Draw(t, "behind")
		}
		field := rapid.SampledFrom([]float64{0.1, rightAngle, math.Pi, 5}).Draw(t, "field of view")
		speed := rapid.SampledFrom([]float64{0, 0.01, -0.05, 0.4}).Draw(t, "turn")
		first := must(sim.Join(Join{Start: true}, 0))(t)
		second := must(sim.Join(Join{}, 60*time.Millisecond))(t)
		first.Autoplay()
		sim.Advance(Tick)
		for tick := range 2 * TicksPerSecond {
			heading := speed * float64(tick)
			player := sim.World().Player(first.Seat())
			player.Heading = heading
			player.FieldOfView = field
			for i := range player.Pivots {
				player.Pivots[i].Heading = float64(i) - heading
				player.Pivots[i].FieldOfView = field
			}
			face(second, heading+1)
			second.SetPivot(
				phi.Pivot{Name: "camera", At: Vec{X: float64(3*tick - 50), Y: 30}, Widen: 2, Heading: heading, FieldOfView: field},
			)
			sim.Advance(Tick)
		}
		if found := sim.Audit(); found.Violations > 0 || second.Err() != nil {
			t.Fatal(found.Examples, second.Err())
		}
		checked += sim.Audit().Checked
	})
	if checked < 10000 {
		t.Errorf("only %d replicas were checked", checked)
	}
}

// In each case the auditor is told of one cone, and the scheduler keeps another.
func TestTheAuditorCatchesABrokenCone(t *testing.T) {
	for name, c := range map[string]struct {
		heading, field, behind float64
		caught                 bool
	}{
		"sound":           {0, rightAngle, 2, false},
		"turned":          {0.2, rightAngle, 2, true},
		"narrow":          {0, rightAngle - 0.3, 2, true},
		"too weak behind": {0, rightAngle, 2.5, true},
	} {
		for _, model := range []phi.Model{phi.VFC, phi.Reckon, phi.Predictive} {
			sim, _ := playing(t, dodgers(2), model, 0)
			sim.links[0].peer.viewer = sim.match.stage.pool.NewViewer(conePhi(c.behind))
			player := sim.World().Players()[0]
			audit := sim.match.afterTick
			sim.match.afterTick = func(round bool) {
				player.Heading = 0
				player.FieldOfView = rightAngle
				audit(round)
				player.Heading = c.heading
				player.FieldOfView = c.field
			}
			sim.Advance(3 * time.Second)
			found := sim.Audit().Examples
			if (len(found) > 0) != c.caught || slices.ContainsFunc(found, func(v string) bool { return !strings.Contains(v, "bound") }) {
				t.Errorf("%s under %s: %q", name, model.Name(), found)
			}
		}
	}
}

// flickError turns a client by 180° once every two seconds. It returns the mean and the largest distance between a
// replica on its screen and the same replica on a client with no cone, during each turn and the 200 ms after it.
func flickError(t *testing.T, turn, roundTrip time.Duration, widen bool) (mean, worst float64) {
	sim := must(NewSimulation(dodgers(8).game(), Settings{}))(t)
	c := must(sim.Join(Join{Start: true}, roundTrip))(t)
	twin := must(sim.Join(Join{}, roundTrip))(t)
	face(c, 0)
	sim.Advance(3 * time.Second)
	samples := 0
	for flick := range 10 {
		for elapsed := Tick; elapsed <= 2*time.Second; elapsed += Tick {
			share := min(1, elapsed.Seconds()/turn.Seconds())
			heading := math.Pi * (float64(flick) + (1-math.Cos(math.Pi*share))/2) // A hand speeds up and slows down.
			face(c, heading)
			if !widen {
				sim.links[0].peer.cones = coneWidener{}
			}
			sim.Advance(Tick)
			for r := range motes.Replicas(c.View()) {
				angle := math.Remainder(r.Pos.Sub(flat.Size.Scale(0.5)).Angle()-heading, 2*math.Pi)
				if r.Owner != 0 || math.Abs(angle) > rightAngle/2 || elapsed > turn+200*time.Millisecond {
					continue
				}
				fresh, _ := motes.Replica(twin.View(), r.ID)
				off := r.Pos.Sub(fresh.Pos).Len()
				mean += off
				worst = max(worst, off)
				samples++
			}
		}
	}
	return mean / float64(samples), worst
}

// These turns are too fast for the width that a cone has at rest.
func TestAConeWidensAheadOfAQuickTurn(t *testing.T) {
	for _, turn := range []time.Duration{200 * time.Millisecond, 400 * time.Millisecond} {
		for _, roundTrip := range []time.Duration{0, 40 * time.Millisecond, 120 * time.Millisecond} {
			mean, worst := flickError(t, turn, roundTrip, true)
			fixedMean, fixedWorst := flickError(t, turn, roundTrip, false)
			t.Logf("180° in %v, round trip %v: mean %.3f and worst %.2f; without widening %.3f and %.2f",
				turn, roundTrip, mean, worst, fixedMean, fixedWorst)
			limit := fixedMean / 2
			if turn < roundTrip+DefaultRound+correctionTime { // The turn ends before any answer is fully on screen.
				limit = fixedMean
			}
			if !(mean < limit) {
				t.Errorf("want a mean below %.3f", limit)
			}
		}
	}
}

// staleInTurns turns a client by 180°, from rest and at a steady speed in degrees a second, among objects that change in every
// tick. It counts the replicas on screen that have missed a round, or whose correction after a missed round is still fading.
func staleInTurns(t *testing.T, speed float64, roundTrip time.Duration) (stale int) {
	centre := flat.Size.Scale(0.5)
	config := swarmConfig{sets: conePhi(8), script: func(s *swarm) {
		for i := 0; s.Tick() == 1 && i < 120; i++ {
			motes.Spawn(s.World, Body{Pos: centre.Add(deadreckon.Polar(45, float64(i)*math.Pi/60))}, mote{})
		}
		for o := range motes.All(s.World) {
			o.State.Health = s.Tick() % 100
		}
	}}
	sim := must(NewSimulation(config.game(), Settings{}))(t)
	c := must(sim.Join(Join{Start: true}, roundTrip))(t)
	face(c, 0)
	sim.Advance(3 * time.Second)
	missed := map[ID]int{}              // the last frame in which each replica lacked the latest round
	const period = 3*TicksPerSecond + 1 // odd, so that turns start at different points of a round
	for frame := range 4 * period {
		seconds := max(0, float64(frame%period)*TickSeconds-0.5)
		heading := math.Pi * (float64(frame/period) + min(1, seconds*speed/180))
		face(c, heading)
		sim.Advance(Tick)
		for r := range motes.Replicas(c.View()) {
			if r.Refreshed != c.View().RoundTick() {
				missed[r.ID] = frame
			}
			last, hasMissed := missed[r.ID]
			onScreen := math.Cos(r.Pos.Sub(centre).Angle()-heading) >= math.Cos(rightAngle/2)
			if r.Owner == 0 && onScreen && hasMissed && frame-last <= int(correctionTime/Tick) {
				stale++
			}
		}
	}
	return stale
}

func TestATurnFromRestShowsNothingStale(t *testing.T) {
	if testing.Short() {
		t.Skip("a long simulation on one goroutine")
	}
	for _, roundTrip := range []time.Duration{0, 40 * time.Millisecond, 120 * time.Millisecond, 200 * time.Millisecond} {
		for speed, covered := range map[float64]bool{90: true, 240: true, 360: true, 1800: false} {
			if stale := staleInTurns(t, speed, roundTrip); (stale == 0) != covered {
				t.Errorf("at %v° a second and a round trip of %v, %d replicas on screen are stale", speed, roundTrip, stale)
			}
		}
	}
}

func TestAConeNarrowsAgainAndAllowsForTheRoundTrip(t *testing.T) {
	sim, near := playing(t, dodgers(8), phi.Predictive, 0)
	far := must(sim.Join(Join{}, 200*time.Millisecond))(t)
	field := func(c *Client) float64 { return sim.Pivots(c)[0].FieldOfView }
	face(near, 0)
	face(far, 0)
	sim.Advance(3 * time.Second)
	resting := field(near)
	extraSeconds := (field(far) - resting) / 2 / restingTurnSpeed
	if resting <= rightAngle || math.Abs(extraSeconds-0.2) > 2*TickSeconds {
		t.Errorf("the cones are %v and %v wide", resting, field(far))
	}
	face(near, 2)
	sim.Advance(4 * Tick)
	turning := field(near)
	sim.Advance(time.Second)
	if turning != 2*math.Pi || math.Abs(field(near)-resting) > 0.1 {
		t.Errorf("the cone is %v wide at rest, %v in a turn and %v after it", resting, turning, field(near))
	}
}

func TestAClientKnowsTheConeThatItSets(t *testing.T) {
	sim, c := playing(t, dodgers(8), phi.Predictive, 0)
	heading := 0.0
	for _, speed := range []float64{0, 8, 0} { // in radians a second
		for range 2 * TicksPerSecond {
			heading += speed * TickSeconds
			face(c, heading)
			sim.Advance(Tick)
		}
		got := c.View().Pivots()[0]
		want := sim.Pivots(c)[0]
		if !got.HasCone() || math.Abs(got.FieldOfView/want.FieldOfView-1) > 0.1 {
			t.Errorf("at the speed %v, the client has %+v and the server %+v", speed, got, want)
		}
	}
	var counts [2]int
	for r := range motes.Replicas(c.View()) {
		ahead := math.Cos(r.Pos.Sub(flat.Size.Scale(0.5)).Angle() - heading)
		if r.Owner == 0 && (ahead > 0.7 && r.Zone != 0 || ahead < -0.7 && r.Zone != 1) {
			t.Errorf("a replica in the direction with cosine %.2f is in zone %d", ahead, r.Zone)
		}
		counts[r.Zone]++
	}
	if min(counts[0], counts[1]) < 5 {
		t.Errorf("the zones hold %v replicas", counts)
	}
}

func TestTurningInEveryFrameCostsFewBytes(t *testing.T) {
	const seconds, aimBytes = 2, 9
	traffic := func(behind float64, turn func(*Player, *Client, float64)) (down, up int64) {
		quiet := swarmConfig{sets: conePhi(behind), objects: 1, pivots: []phi.Pivot{{Name: "scout"}}, stops: 1}
		sim, c := playing(t, quiet, phi.Predictive, 0)
		sim.Advance(time.Second)
		for frame := range 200 * seconds {
			turn(sim.World().Players()[0], c, float64(frame)/10)
			sim.Advance(5 * time.Millisecond)
		}
		return c.Stats().BytesDown, c.Stats().BytesUp
	}
	byRules := func(p *Player, _ *Client, heading float64) {
		p.Heading = heading
		p.FieldOfView = 1
		p.Pivots[0].Heading = heading
		p.Pivots[0].FieldOfView = 1
	}
	byClient := func(_ *Player, c *Client, heading float64) { face(c, heading) }

	stillDown, stillUp := traffic(4, func(*Player, *Client, float64) {})
	if down, up := traffic(4, byRules); down != stillDown || up != stillUp {
		t.Errorf("the rules' headings add %d bytes down and %d up", down-stillDown, up-stillUp)
	}
	rounds := int64(seconds * time.Second / DefaultRound)
	if down, up := traffic(4, byClient); down != stillDown || up == stillUp || up-stillUp > aimBytes*rounds {
		t.Errorf("the client's headings add %d bytes down and %d up", down-stillDown, up-stillUp)
	}
	_, plainUp := traffic(0, func(*Player, *Client, float64) {})
	if _, up := traffic(0, byClient); up != plainUp {
		t.Errorf("a server whose φ has no Behind is sent %d bytes of headings", up-plainUp)
	}
}

func TestEventsBehindAreThinnedMore(t *testing.T) {
	config := swarmConfig{sets: conePhi(8), script: func(s *swarm) {
		s.Players()[0].FieldOfView = rightAngle
		side := s.Tick() / 100 % 2 // 0 is ahead, and 1 is behind.
		sparks.Emit(s.World, Vec{X: 140 - 80*float64(side), Y: 100}, note{side})
	}}
	sim, c := playing(t, config, phi.Predictive, 0)
	var counts [2]int
	for range 399 {
		sim.Advance(Tick)
		if c.View() == nil {
			continue
		}
		for _, e := range c.View().Events() {
			spark, _ := sparks.Read(e)
			counts[spark.N]++
		}
	}
	if counts[0] < 195 || counts[1] < 95 || counts[1] > 100 {
		t.Errorf("of 200 events on each side, %d came from ahead and %d from behind", counts[0], counts[1])
	}
	// A spark has two coordinates of 11 bits, and little else.
	if each := float64(c.Stats().EventBytes) / float64(counts[0]+counts[1]); each < 3 || each > 5 {
		t.Errorf("an event counts as %.1f bytes", each)
	}
}

func TestBehindIsSetByAClientAndByTheLab(t *testing.T) {
	sim, plain := playing(t, dodgers(0), phi.VFC, 0)
	own := must(sim.Join(Join{Phi: conePhi(8)}, 0))(t)
	face(plain, 0)
	face(own, 0)
	updates := func() (int, int) {
		sim.Advance(time.Second)
		before := [2]int{plain.Stats().Updates, own.Stats().Updates}
		sim.Advance(time.Second)
		return plain.Stats().Updates - before[0], own.Stats().Updates - before[1]
	}
	all, fewer := updates()
	if fewer > all*2/3 {
		t.Errorf("its own φ leaves a client %d of %d updates", fewer, all)
	}
	plain.AllowLab(true)
	plain.OpenLab(true)
	plain.Tune(Tuning{Model: "vfc", Round: DefaultRound, Phi: conePhi(8)})
	own.SetPhi(conePhi(1))
	fewer, all = updates()
	if fewer > all*2/3 || sim.Audit().Violations > 0 {
		t.Errorf("tuning leaves a client %d of %d updates; %q", fewer, all, sim.Audit().Examples)
	}
	if lab := plain.Lab(); lab.Tuning.Phi[0].Behind != 8 || !lab.Pivots[0].HasCone() {
		t.Errorf("the lab has %+v and %+v", lab.Tuning.Phi[0], lab.Pivots)
	}
}

// sentries are rules that a checkpoint can hold. Each player has an avatar that stands still.
type sentries struct{ *World }

func (s sentries) Join(p *Player) { p.Avatar = motes.Spawn(s.World, Body{Owner: p.Seat}, mote{}).ID }
func (sentries) Leave(*Player)    {}
func (sentries) Step()            {}

func TestConesOutlastACheckpoint(t *testing.T) {
	game := dodgers(8).game()
	game.NewRules = func(w *World) Rules { return sentries{w} }
	sim := must(NewSimulation(game, Settings{}))(t)
	ruled := must(sim.Join(Join{Start: true}, 0))(t)
	aiming := must(sim.Join(Join{}, 0))(t)
	watching := must(sim.Join(Join{Spectate: true}, 0))(t)
	sim.Advance(time.Second)
	for _, p := range sim.World().Players() {
		p.Heading = 1
		p.FieldOfView = 1
	}
	face(aiming, rightAngle)
	sim.Advance(time.Second)
	must(sim.Migrate())(t)
	sim.Advance(5 * time.Second)
	for c, want := range map[*Client]float64{ruled: 1, aiming: rightAngle, watching: 0} {
		if got := sim.Pivots(c)[0]; got.Heading != want || got.HasCone() != (want != 0) {
			t.Errorf("want the heading %v, got %+v", want, got)
		}
	}
	aiming.SetPivot(phi.Pivot{Name: AvatarPivot})
	sim.Advance(time.Second)
	if got := sim.Pivots(aiming); len(got) != 1 || got[0].Heading != 1 {
		t.Errorf("after the client takes its cone back, it has %+v", got)
	}
}

func TestConesCrossBorders(t *testing.T) {
	game := rambleGame(t)
	layout := game.Layout(Setup{})
	layout.Phi[0].Behind = 4
	game.Layout = func(Setup) Layout { return layout }
	world := must(NewPartitioned(game, Settings{Setup: Setup{Seed: 12}}, 2, 2, true))(t)
	ruled := world.Join(Join{}, 0)
	aiming := world.Join(Join{}, 0)
	world.Advance(2 * time.Second)
	for _, w := range world.Worlds() {
		if p := w.Player(ruled.Seat()); p != nil {
			p.Heading = 1
			p.FieldOfView = 1
		}
	}
	face(aiming, rightAngle)
	world.Advance(8 * time.Second)
	for c, want := range map[*Client]float64{ruled: 1, aiming: rightAngle} {
		c.OpenLab(true)
		world.Advance(time.Second)
		if got := c.Lab().Pivots[0]; got.Heading != want || !got.HasCone() {
			t.Errorf("want the heading %v, got %+v", want, got)
		}
	}
	crossings := 0
	for _, node := range must(world.Totals())(t) {
		crossings += node.Crossings
		if node.Audit.Violations > 0 {
			t.Error(node.Audit.Examples)
		}
	}
	if crossings < 4 {
		t.Errorf("only %d crossings", crossings)
	}
}
