package vfcnet

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// patience is how long players may wait for a start, or play with no pivot, before that counts as a mistake.
const patience = 10 * time.Second

// mistakeWatcher looks once a second for the mistakes that leave players with an empty screen.
type mistakeWatcher struct {
	log *mistakeLog // or nil
	// waited is how long the present players have been in setup, and played is how long they have been in play.
	waited, played time.Duration
}

// watch has a match report its game's mistakes.
func (m *match) watch(log *mistakeLog) {
	m.watcher.log = log
	if m.stage != nil {
		m.stage.mistakes = log
	}
}

func (w *mistakeWatcher) step(m *match) {
	if w.log == nil || m.steps%TicksPerSecond != 0 {
		return
	}
	switch {
	case !slices.ContainsFunc(m.roster.peers, (*peer).plays):
		w.waited = 0
		w.played = 0
	case m.phase == PhaseSetup:
		w.played = 0
		w.waited += time.Second
		w.checkStart(m.game)
	default:
		w.waited = 0
		w.played += time.Second
		w.noteLobby(m.game)
		w.checkPivots(m)
	}
}

func noStartKey(g *Game) mistakeKey { return mistakeKey{game: g.Name, problem: "no start"} }

// noteLobby records that a game's clients have a way to start play, so that a long wait is their choice.
func (w *mistakeWatcher) noteLobby(g *Game) { w.log.close(noStartKey(g)) }

func (w *mistakeWatcher) checkStart(g *Game) {
	if w.waited >= patience {
		w.log.warn(noStartKey(g), fmt.Sprintf(
			"a client has waited %v for play to start, and nobody has asked for that; set Join.Start, or call Client.Start or Client.SetReady",
			patience,
		))
	}
}

// checkPivots reports each set of φ that has zones, and for which no player has ever had a pivot.
func (w *mistakeWatcher) checkPivots(m *match) {
	for i := range m.stage.layout.Phi {
		set := &m.stage.layout.Phi[i]
		if len(set.Zones) == 0 || len(set.Kinds) == 0 {
			continue
		}
		key := mistakeKey{game: m.game.Name, subject: set.Kinds[0], problem: "no pivot"}
		hasPivot := func(p *peer) bool {
			return !p.spectator && p.viewer != nil &&
				slices.ContainsFunc(p.viewer.Pivots, func(at phi.Pivot) bool { return set.Uses(at.Name) })
		}
		switch {
		case !w.log.isOpen(key):
		case slices.ContainsFunc(m.roster.peers, hasPivot):
			w.log.close(key)
		case w.played >= patience:
			w.log.warn(key, noPivotMessage(set))
		}
	}
}

func noPivotMessage(set *phi.Set) string {
	pivot := "a pivot"
	if len(set.Pivots) > 0 {
		pivot += " named " + strings.Join(set.Pivots, " or ")
	}
	return fmt.Sprintf(
		"%s: its set in φ has rings, but no player has %s, so nothing is ever inside them; "+
			"set Player.Avatar or Player.Pivots, call Client.SetPivot, or give the set only a Beyond",
		strings.Join(set.Kinds, ", "), pivot,
	)
}

// leaverCheck finds the private objects that a player has left behind, when the next player takes the seat.
type leaverCheck struct{ vacated map[Seat]bool }

// apply gives a world a command. An object that the new player's Join changes is taken to be meant for them.
func (c *leaverCheck) apply(w *World, a command) {
	var leftBehind []objectState
	if a.op == opJoin && c.vacated[a.seat] {
		leftBehind = w.privateObjects(a.seat)
	}
	w.applyCommand(a)
	// In a seamless world, a player also leaves when they cross to another node.
	if a.op == opLeave && w.mistakes != nil && w.share == nil {
		if c.vacated == nil {
			c.vacated = map[Seat]bool{}
		}
		c.vacated[a.seat] = true
	}
	for _, before := range leftBehind {
		o := w.lookUp(before.kind, before.id)
		if o != nil && o.body.Private && o.body.Owner == a.seat && slices.Equal(o.row, before.row) {
			w.mistakes.warnAbout(
				w.game,
				w.kinds[before.kind].name,
				"a Private object of a player who has left is shown to the next player in that seat; in Leave, remove it or change its Owner",
			)
		}
	}
}

func (w *World) privateObjects(owner Seat) (found []objectState) {
	w.visit(func(o *primary) {
		if o.body.Private && o.body.Owner == owner && !o.entry.removed {
			found = append(found, o.copyState())
		}
	})
	return found
}

// rollbackCheck finds state outside the world. While the commit window is open, the settled world
// runs each tick again. About once a second, this compares it with what the live world had at that tick.
type rollbackCheck struct {
	sample   *worldState // or nil
	nextTick int
}

// afterLiveTick takes a sample, if one is due.
func (c *rollbackCheck) afterLiveTick(w *World) {
	if c.sample == nil && w.tick >= c.nextTick && w.outcome == nil && w.mistakes.isOpen(divergenceKey(w.game)) {
		c.sample = w.copyState()
	}
}

// afterSettledTick compares the sample, if it is of this tick.
func (c *rollbackCheck) afterSettledTick(w *World) {
	if c.sample == nil || c.sample.tick > w.tick {
		return
	}
	if c.sample.tick == w.tick {
		w.warnOfDivergence(c.sample, divergenceAdvice)
	}
	c.sample = nil
	c.nextTick = w.tick + TicksPerSecond
}

// rolledBack drops the sample, because the ticks before it now have other inputs.
func (c *rollbackCheck) rolledBack() { c.sample = nil }

const divergenceAdvice = "when the same tick runs again, as it does in a rollback or a replay; " +
	"keep all state in the rules' struct or in objects, and none in a closure or a package variable; " +
	"use World.Rand and World.Tick, not math/rand or the clock; and sort a map's keys before ranging over it"

func divergenceKey(g *Game) mistakeKey { return mistakeKey{game: g.Name, problem: "divergence"} }

// warnOfDivergence reports the first way in which a world differs from what it should be, and returns whether it does.
func (w *World) warnOfDivergence(want *worldState, advice string) bool {
	what := w.firstDifference(want)
	if what != "" {
		w.mistakes.warn(divergenceKey(w.game), fmt.Sprintf("%s differs at tick %d %s", what, w.tick, advice))
	}
	return what != ""
}
