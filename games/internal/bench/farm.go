package bench

import (
	"errors"
	"math"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// settling is long enough for all players to join and be handed over to their nodes, or to reconnect.
const settling = 2 * time.Second

// farm describes one run of the walkers game on a grid of side × side servers.
type farm struct {
	model         phi.Model
	players, side int
	replicated    bool
	span          time.Duration
}

func (f farm) servers() int { return f.side * f.side }

func (f farm) world() string {
	if f.replicated {
		return "replicated"
	}
	return "partitioned"
}

// openFarm returns the world once all its players are in play.
func (r *runner) openFarm(f farm, audited bool) (*vfcnet.Partitioned, error) {
	settings := vfcnet.Settings{Setup: vfcnet.Setup{Seed: r.Seed, Seats: f.players, Round: r.Round}, Model: f.model}
	world, err := vfcnet.NewPartitioned(walkGame, settings, f.side, f.side, audited)
	if err != nil {
		return nil, err
	}
	clients := make([]*vfcnet.Client, f.players)
	for i := range clients {
		clients[i] = world.Join(vfcnet.Join{Thin: true}, 0)
	}
	world.Advance(settling)
	if f.replicated {
		err = replicate(world)
	}
	for _, c := range clients {
		if _, away := c.Reconnecting(); away || c.Err() != nil || c.View() == nil {
			return nil, errors.Join(errors.New("a player is not in play"), c.Err())
		}
	}
	return world, err
}

func replicate(world *vfcnet.Partitioned) error {
	err := world.Replicate()
	world.Advance(settling)
	return err
}

// watchFarm runs the world, and calls each with every node's totals before and after each second.
func (r *runner) watchFarm(world *vfcnet.Partitioned, span time.Duration, each func(node int, before, after vfcnet.NodeTotals)) error {
	before, err := world.Totals()
	for ; span > 0 && err == nil && r.ctx.Err() == nil; span -= time.Second {
		world.Advance(time.Second)
		var after []vfcnet.NodeTotals
		after, err = world.Totals()
		for node := range after {
			each(node, before[node], after[node])
		}
		before = after
	}
	return errors.Join(err, r.ctx.Err())
}

// exchanged is the traffic between all servers per second. Its violations are the auditor's total for the run.
type exchanged struct{ updates, subscriptions, handovers, bytes, relayed, violations float64 }

func (r *runner) countExchange(f farm) (got exchanged, err error) {
	world, err := r.openFarm(f, !f.replicated)
	if err != nil {
		return got, err
	}
	packets := world.Exchange()
	seconds := f.span.Seconds()
	checked := 0
	err = r.watchFarm(world, f.span, func(_ int, before, after vfcnet.NodeTotals) {
		got.updates += float64(after.Updates - before.Updates)
		got.handovers += float64(after.Handovers - before.Handovers)
		got.violations += float64(after.Audit.Violations - before.Audit.Violations)
		checked += after.Audit.Checked - before.Audit.Checked
	})
	if checked == 0 {
		got.violations = math.NaN()
	}
	got.updates /= seconds
	got.handovers /= seconds
	got.subscriptions = float64(packets.Subscriptions) / seconds
	got.bytes = float64(packets.Bytes-packets.Relayed) / seconds
	got.relayed = float64(packets.Relayed) / seconds
	return got, err
}

// roundTimes holds each server's time per round in microseconds, taken from its median second.
type roundTimes struct{ partitioned, replicated []float64 }

// timeBoth times a partitioned world, and then the same players on replicated servers.
func (r *runner) timeBoth(f farm) (times roundTimes, err error) {
	world, err := r.openFarm(f, false)
	if err != nil {
		return times, err
	}
	times.partitioned, err = r.timeRounds(world, f)
	if err != nil {
		return times, err
	}
	if err := replicate(world); err != nil {
		return times, err
	}
	times.replicated, err = r.timeRounds(world, f)
	return times, err
}

func (r *runner) timeRounds(world *vfcnet.Partitioned, f farm) (medians []float64, err error) {
	times := make([][]float64, f.servers())
	err = r.watchFarm(world, f.span, func(node int, before, after vfcnet.NodeTotals) {
		times[node] = append(times[node], microseconds(after.Work-before.Work)*r.Round.Seconds())
	})
	if err != nil {
		return nil, err
	}
	for _, seconds := range times {
		slices.Sort(seconds)
		medians = append(medians, seconds[len(seconds)/2])
	}
	return medians, nil
}

func mean(values []float64) (m float64) {
	for _, v := range values {
		m += v / float64(len(values))
	}
	return m
}
