package lab

import (
	"slices"

	"github.com/vfc-arcade/arcade/engine/internal/netstatus"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// monitor gathers what the lab shows: the client's replicas, the server's reports, and their history.
type monitor struct {
	client *vfcnet.Client
	clock  float64 // seconds

	world      *vfcnet.View
	worldCount int          // changes with the world, so that cached pictures are redrawn
	game       *vfcnet.Game // of the last report
	report     *vfcnet.Lab  // nil until the first arrives
	history    history
	replicas   replicaTracker
	stalls     netstatus.StallMeter

	set      int  // the index of the φ set that is shown
	setFixed bool // the lab no longer picks the set by itself
}

// advance moves the clock on, and forgets what belonged to an earlier world.
func (m *monitor) advance(world *vfcnet.View, dt float64) {
	m.clock += dt
	m.stalls.Update(m.client.Stats())
	if world != m.world {
		m.world = world
		m.worldCount++
		m.report = nil
		m.replicas = replicaTracker{}
		m.history.recent = nil
	}
}

// clear forgets what was gathered while the lab was open.
func (m *monitor) clear() {
	m.report = nil
	m.history = history{}
	m.replicas = replicaTracker{}
}

// poll reads the replicas and the latest report. It says whether the report is new, and whether it is the first of a game.
func (m *monitor) poll() (newReport, newGame bool) {
	m.replicas.update(m.world, m.clock)
	report := m.client.Lab()
	if report == nil || report == m.report {
		return false, false
	}
	m.report = report
	newGame = m.game != m.client.Game()
	if newGame {
		m.game = m.client.Game()
		m.history = history{}
		m.setFixed = false
	}
	if !m.setFixed {
		// Nothing moves during the countdown, so the choice stays open until half a second into play.
		m.set = m.busiestSet()
		m.setFixed = report.Tick > int(m.game.Countdown/vfcnet.Tick)+vfcnet.TicksPerSecond/2
	}
	m.history.addReport(report)
	return true, newGame
}

func (m *monitor) sample() { m.history.sample(m.report, m.client.Stats(), m.clock) }

// selectSet shows the set that the player has chosen.
func (m *monitor) selectSet(set int) {
	m.set = set
	m.setFixed = true
}

// busiestSet returns the set with zones that has the most objects. A moving object counts for much more.
func (m *monitor) busiestSet() int {
	const movingWeight = 10
	sets := m.report.Tuning.Phi
	weights := make([]int, len(sets))
	for _, s := range slices.Concat(m.replicas.all, m.report.Truth) {
		if len(sets[s.Set].Zones) == 0 {
			continue
		}
		weights[s.Set]++
		if s.Vel != (vfcnet.Vec{}) {
			weights[s.Set] += movingWeight
		}
	}
	return slices.Index(weights, slices.Max(weights))
}

// canTune reports whether the player may change the match's tuning.
func (m *monitor) canTune() bool {
	return m.report != nil && m.report.Allowed && !m.client.Spectating() && !m.seamless()
}

// seamless reports whether the world is partitioned among several nodes.
func (m *monitor) seamless() bool { return m.report != nil && len(m.report.Partitions) > 0 }

// whyRestricted tells the player why the server's true state or the controls are missing.
func (m *monitor) whyRestricted() string {
	if m.seamless() {
		return "An open world is not tuned in play. For the truth and the controls, open the lab in solo play."
	}
	return "The truth and the controls are for solo play, or a match whose leader has chosen “Allow the lab” under Options."
}

func (m *monitor) graphs() graphs {
	return graphs{
		history: &m.history, report: m.report, stalled: m.stalls.Share(),
		sets: m.world.Phi(), set: m.set, whyRestricted: m.whyRestricted(),
	}
}
