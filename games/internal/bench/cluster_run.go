package bench

import (
	"errors"
	"math"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// settleTime is long enough for all players to join and be handed over to their nodes, or to reconnect.
const settleTime = 2 * time.Second

// clusterRun describes one run of the walkers game on a grid of side × side servers.
type clusterRun struct {
	model         phi.Model
	players, side int
	replicated    bool
	span          time.Duration
}

func (run clusterRun) servers() int { return run.side * run.side }

func (run clusterRun) world() string {
	if run.replicated {
		return "replicated"
	}
	return "partitioned"
}

// openCluster returns the world once all its players are in play.
func (r *runner) openCluster(run clusterRun, audited bool) (*vfcnet.Partitioned, error) {
	settings := vfcnet.Settings{Setup: vfcnet.Setup{Seed: r.Seed, Seats: run.players, Round: r.Round}, Model: run.model}
	world, err := vfcnet.NewPartitioned(walkGame, settings, run.side, run.side, audited)
	if err != nil {
		return nil, err
	}
	clients := make([]*vfcnet.Client, run.players)
	for i := range clients {
		clients[i] = world.Join(vfcnet.Join{Thin: true}, 0)
	}
	world.Advance(settleTime)
	if run.replicated {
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
	world.Advance(settleTime)
	return err
}

// watchCluster runs the world, and calls each with every node's totals before and after each second.
func (r *runner) watchCluster(world *vfcnet.Partitioned, span time.Duration, each func(node int, before, after vfcnet.NodeTotals)) error {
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

// clusterTraffic is the traffic between all servers per second. Its violations are the auditor's total for the run.
type clusterTraffic struct{ updates, subscriptions, handovers, bytes, relayed, violations float64 }

func (r *runner) measureTraffic(run clusterRun) (got clusterTraffic, err error) {
	world, err := r.openCluster(run, !run.replicated)
	if err != nil {
		return got, err
	}
	packets := world.Exchange()
	seconds := run.span.Seconds()
	checked := 0
	err = r.watchCluster(world, run.span, func(_ int, before, after vfcnet.NodeTotals) {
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
func (r *runner) timeBoth(run clusterRun) (times roundTimes, err error) {
	world, err := r.openCluster(run, false)
	if err != nil {
		return times, err
	}
	times.partitioned, err = r.timeRounds(world, run)
	if err != nil {
		return times, err
	}
	if err := replicate(world); err != nil {
		return times, err
	}
	times.replicated, err = r.timeRounds(world, run)
	return times, err
}

func (r *runner) timeRounds(world *vfcnet.Partitioned, run clusterRun) (medians []float64, err error) {
	times := make([][]float64, run.servers())
	err = r.watchCluster(world, run.span, func(node int, before, after vfcnet.NodeTotals) {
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
