package schedule_test

import (
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

func TestEachBoundSendsAReplicaInTheRoundThatReachesIt(t *testing.T) {
	walk := func(o *object) { o.Pos.X += 2 }
	count := func(o *object) { o.Fields[0]++ }
	toggle := func(o *object) { o.Fields[0] ^= 1 }
	for name, test := range map[string]struct {
		zone   phi.Zone
		kind   int
		change func(*object)
		want   []int
	}{
		"exact":                     {exactRing(100), plainKind, walk, []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10}},
		"θ":                         {phi.Ring(100, 0.3, unbounded, unbounded, 0), plainKind, walk, []int{3, 6, 9}},
		"σ":                         {phi.Ring(100, unbounded, 4, unbounded, 0), plainKind, count, []int{4, 8}},
		"ν":                         {phi.Ring(100, unbounded, unbounded, 10, 0), plainKind, walk, []int{5, 10}},
		"ν of a measured kind":      {phi.Ring(100, unbounded, unbounded, 3, 0), measuredKind, count, []int{3, 6, 9}},
		"the first of three bounds": {phi.Ring(100, 0.9, 7, 8, 0), plainKind, walk, []int{4, 8}},
		"ν alone, and a field":      {phi.Ring(100, unbounded, unbounded, 10, 0), plainKind, count, []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10}},
		"ν with θ, and a field":     {phi.Ring(100, 0.5, unbounded, 10, 0), plainKind, count, []int{5, 10}},
		"no bound":                  {phi.Ring(100, unbounded, unbounded, unbounded, 0), plainKind, walk, nil},
		"no change":                 {exactRing(100), plainKind, func(*object) {}, nil},
		"below the precision":       {exactRing(100), plainKind, func(o *object) { o.Pos.X += 0.01 }, nil},
		"a change that is undone":   {phi.Ring(100, 0.2, unbounded, unbounded, 0), plainKind, toggle, []int{3, 6, 9}},
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t, phi.LastState, rings(test.zone))
			c := w.join(500, 500)
			o := w.spawnKind(test.kind, vec{X: 500, Y: 500})
			w.step()
			expect(t, "rounds", w.refreshes(c, o, 10, func() { test.change(o) }), test.want...)
		})
	}
}

func TestOnlyASequenceBoundNeedsEveryWrite(t *testing.T) {
	w := newWorld(t, phi.Trajectories, rings(exactRing(100)))
	w.join(0, 0)
	before := w.pool.CountsWrites()
	w.pool.NewViewer(phi.Phi{rings(phi.Ring(100, unbounded, 3, unbounded, 0))})
	expect(t, "counts writes", []bool{before, w.pool.CountsWrites()}, false, true)
}

func TestFlushIgnoresTheBounds(t *testing.T) {
	w := newWorld(t, phi.LastState, rings(phi.Ring(100, 60, unbounded, unbounded, 0)))
	c := w.join(0, 0)
	o := w.spawn(0, 0)
	w.step()
	o.Jumps++
	w.step()
	expect(t, "before the flush", c.changed)
	c.Flush = true
	w.step()
	expect(t, "jumped", c.jumped, o.id)
}

func TestBoundsTightenInCriticalRegionsAndRelaxUnderLoad(t *testing.T) {
	for name, test := range map[string]struct {
		load, radius float64
		centre       uint64
		want         []int
	}{
		"neither":                {0, 1, 0, []int{4, 8}},
		"critical":               {1, 100, 0, []int{2, 4, 6, 8}},
		"the centre of a region": {0, 100, 1, []int{4, 8}},
		"half load":              {0.5, 1, 0, []int{6}},
		"full load":              {1, 1, 0, []int{8}},
	} {
		t.Run(name, func(t *testing.T) {
			set := rings(phi.Ring(100, 0.4, unbounded, unbounded, 0))
			set.Tighten = 0.5
			set.Relax = 2
			w := newWorld(t, phi.LastState, set)
			w.inRound = func() { w.pool.MarkCritical(vec{}, test.radius, test.centre) }
			c := w.join(0, 0)
			c.Load = test.load
			o := w.spawn(10, 10)
			w.step()
			expect(t, "rounds", w.refreshes(c, o, 8, func() { o.Pos.X++ }), test.want...)
		})
	}
}

func TestATrajectoryIsSentAgainOnlyWhenItStopsFitting(t *testing.T) {
	w := newWorld(t, phi.Trajectories, rings(phi.Ring(500, unbounded, unbounded, 5, 0)))
	c := w.join(0, 0)
	o := w.spawn(10, 10)
	o.Vel.X = 20
	w.step()
	move := func() { o.Pos = o.Pos.Add(o.Vel.Scale(tickSeconds)) }
	expect(t, "going straight", w.refreshes(c, o, 10, move))
	drifts := []bool{w.pool.Drift(o.slot, w.tick, o.Pos), w.pool.Drift(o.slot, w.tick, o.Pos.Add(vec{Y: 2}))}
	expect(t, "drifts on and off the trajectory", drifts, true, false)
	o.Vel.Y = 20
	expect(t, "after a turn", w.refreshes(c, o, 10, move), 3)
	expect(t, "the client's position", []vec{w.format.At(&c.replicas[o.id].Trajectory, w.tick)}, o.Pos)
	expect(t, "writes", []int{w.pool.Writes(o.slot)}, 1)
}

func TestARelayedTrajectoryIsSentAtOnce(t *testing.T) {
	w := newWorld(t, phi.Trajectories, rings(phi.Ring(500, unbounded, unbounded, 50, 0)))
	c := w.join(0, 0)
	o := w.spawn(10, 10)
	w.step()
	o.Pos.X++
	o.Relayed = new(w.format.Quantise(w.tick, 0, o.Motion))
	expect(t, "rounds", w.refreshes(c, o, 3, func() {}), 1)
}

func TestAClientThatExtrapolatesIsToldOnceThatAnObjectHasStopped(t *testing.T) {
	w := newWorld(t, phi.History, rings(exactRing(100)))
	c := w.join(0, 0)
	o := w.spawn(10, 10)
	w.step()
	o.Pos.X++
	w.step()
	expect(t, "halted while moving", c.halted)
	o.Resting = true
	w.step()
	expect(t, "halted", c.halted, o.id)
	w.step()
	expect(t, "changed at rest", c.changed)
}

func TestTheAvatarIsExactWhateverItsBounds(t *testing.T) {
	w := newWorld(t, phi.LastState, rings(phi.Ring(100, 60, unbounded, unbounded, 0)))
	owner := w.join(0, 0)
	other := w.join(0, 0)
	o := w.spawn(10, 10)
	o.Vel.X = 10
	owner.Avatar = o.id
	w.step()
	expect(t, "while it moves", w.refreshes(owner, o, 3, func() { o.Pos.X++ }), 1, 2, 3)
	expect(t, "while it stands", w.refreshes(owner, o, 3, func() {}))
	ownersCopy := w.format.Motion(&owner.replicas[o.id].Trajectory)
	othersCopy := w.format.Motion(&other.replicas[o.id].Trajectory)
	expect(t, "the owner's copy", []vec{ownersCopy.Pos, ownersCopy.Vel}, o.Pos, o.Vel)
	expect(t, "the other's copy", []vec{othersCopy.Pos, othersCopy.Vel}, vec{X: 10, Y: 10}, vec{})
}
