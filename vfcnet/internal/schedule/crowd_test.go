package schedule_test

import (
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet/internal/schedule"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// crowd is a world of random walkers, of which the first few carry a client's pivot.
// They walk in whole steps, so the bytes do not depend on how a platform rounds.
type crowd struct {
	*world
	random *rand.Rand
}

func newCrowd(t testing.TB, estimation phi.Estimation, objects, clients int) crowd {
	set := rings(exactRing(20), phi.Ring(50, 0.3, 5, 6, 0), phi.Ring(90, 1, unbounded, 20, 0))
	c := crowd{newWorld(t, estimation, set), rand.New(rand.NewPCG(1, 2))}
	for range objects {
		c.spawn(float64(c.random.IntN(1000)), float64(c.random.IntN(1000)))
	}
	for i := range clients {
		c.join(0, 0).Avatar = c.objects[i].id
	}
	return c
}

func (c crowd) walk() {
	for i, o := range c.objects {
		if c.random.IntN(8) == 0 {
			o.Vel = vec{X: float64(10*c.random.IntN(5) - 20), Y: float64(10*c.random.IntN(5) - 20)}
			o.Fields[0]++
		}
		o.Resting = o.Vel == vec{}
		o.Pos = o.Pos.Add(vec{X: o.Vel.X / 10, Y: o.Vel.Y / 10})
		if i < len(c.clients) {
			c.clients[i].Pivots[0].At = o.Pos
		}
	}
}

func TestTheBytesAreTheSameOnAnyNumberOfWorkers(t *testing.T) {
	checksums := map[phi.Estimation]uint32{phi.LastState: 0xf94e8f7a, phi.History: 0x23b28278, phi.Trajectories: 0xfe057f31}
	for estimation, want := range checksums {
		for _, cores := range []int{1, 2, 4} {
			c := newCrowd(t, estimation, 600, 300)
			c.cores = cores
			var sum uint32
			for range 20 {
				c.walk()
				c.step()
				for _, client := range c.clients {
					sum = crc32.Update(sum, crc32.IEEETable, client.Body)
				}
			}
			if sum != want {
				t.Errorf("estimation %d on %d cores: the checksum is %#x, want %#x", estimation, cores, sum, want)
			}
		}
	}
}

func TestASteadyRoundAllocatesNothing(t *testing.T) {
	c := newCrowd(t, phi.Trajectories, 400, 40)
	// The same walk is repeated, so that the buffers stop growing.
	var starts []vec
	for _, o := range c.objects {
		starts = append(starts, o.Pos)
	}
	source := rand.NewPCG(0, 0)
	c.random = rand.New(source)
	lap := func() {
		source.Seed(1, 2)
		for i, o := range c.objects {
			o.Pos = starts[i]
		}
		for range 10 {
			c.walk()
			c.plan()
		}
	}
	for range 20 {
		lap()
	}
	before := c.clients[0].Updates
	if allocations := testing.AllocsPerRun(5, lap); allocations > 0 || c.clients[0].Updates == before {
		t.Errorf("%v allocations in ten rounds, with %d updates to one client", allocations, c.clients[0].Updates-before)
	}
}

func TestAVersionIsComparedOnceForAllWhoHoldIt(t *testing.T) {
	w := newWorld(t, phi.LastState, rings(exactRing(100)))
	comparisons := 0
	kinds := []schedule.Kind{{Measure: func(distance float64, _, _ []int64) float64 {
		comparisons++
		return distance
	}}}
	w.pool = schedule.NewPool(w.format, phi.LastState, kinds, w.sets)
	o := w.spawn(1, 1)
	for range 10 {
		w.join(0, 0)
	}
	w.step()
	var counts []int
	move := func() {
		comparisons = 0
		o.Pos.X++
		w.step()
		counts = append(counts, comparisons)
	}
	move()
	slow := w.clients[9]
	slow.Budget = 0
	move()
	move() // The slow client now holds an older version than the others.
	slow.Close()
	move()
	expect(t, "comparisons in each round", counts, 1, 1, 2, 1)
}

func TestAUnitThatTurnsTogetherCostsFewerBytes(t *testing.T) {
	turn := func(unit int) int {
		w := newWorld(t, phi.Trajectories, rings(exactRing(500)))
		c := w.join(0, 0)
		for i := range 10 {
			w.pool.SetUnit(w.spawn(float64(10*i), 50).slot, unit)
		}
		w.step()
		for _, o := range w.objects {
			o.Vel = vec{X: 30, Y: 20}
			o.Pos = o.Pos.Add(vec{X: 3, Y: 2})
		}
		w.objects[3].Vel.X = 40
		w.objects[5].Fields[0] = 7
		w.step()
		for _, o := range w.objects {
			replica := c.replicas[o.id]
			if got := w.format.Motion(&replica.Trajectory); got != o.Motion || replica.Fields[0] != o.Fields[0] {
				t.Errorf("unit %d: the client has %+v, want %+v", unit, replica, o)
			}
		}
		return len(c.Body)
	}
	apart := turn(0)
	together := turn(1)
	if together >= apart {
		t.Errorf("%d bytes as a unit, and %d apart", together, apart)
	}
}

func TestAPanicInAFilterReachesTheCallerFromAnyWorker(t *testing.T) {
	c := newCrowd(t, phi.LastState, 256, 256)
	c.cores = 4
	c.walk()
	failed := make(chan struct{}, len(c.clients))
	for _, client := range c.clients {
		client.Sees = func(schedule.Slot) bool {
			stack := make([]byte, 1<<14)
			if !strings.Contains(string(stack[:runtime.Stack(stack, false)]), t.Name()+"(") {
				failed <- struct{}{}
				panic("a broken filter")
			}
			failed <- <-failed // The caller's own goroutine waits until another has failed.
			return true
		}
	}
	defer func() {
		cause := fmt.Sprint(recover())
		if !strings.Contains(cause, "a broken filter") {
			t.Errorf("Plan ended with %s", cause)
		}
	}()
	c.plan()
}

func BenchmarkRound(b *testing.B) {
	c := newCrowd(b, phi.Trajectories, 2000, 1000)
	for b.Loop() {
		if c.tick%200 == 0 { // Start again before the crowd has spread out.
			b.StopTimer()
			c = newCrowd(b, phi.Trajectories, 2000, 1000)
			b.StartTimer()
		}
		c.walk()
		c.plan()
	}
}
