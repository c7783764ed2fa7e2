package asteroids

import (
	"fmt"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// LastWave is the wave whose clearing wins a co-operative game.
const LastWave = 8

const (
	matchTime      = 180 * second // of a free-for-all
	saucerGap      = 14 * second  // between saucers in a free-for-all
	waveGap        = 3 * second
	livesPerPlayer = 3
)

// objectCounts counts the objects in the world at one tick.
type objectCounts struct {
	field, hot, saucers int
	ships               int // alive, or on their way back
	oldestSmall         *rock
}

func (r *rules) count() (c objectCounts) {
	for o := range Rocks.All(r.World) {
		if o.State.Hot {
			c.hot++
			continue
		}
		c.field++
		if c.oldestSmall == nil && o.State.Size == SmallRock {
			c.oldestSmall = o
		}
	}
	for range Saucers.All(r.World) {
		c.saucers++
	}
	for s := range Ships.All(r.World) {
		if !s.State.Dead || s.State.Returns != 0 {
			c.ships++
		}
	}
	return c
}

func (r *rules) openBoard() {
	r.board = Boards.Spawn(r.World, vfcnet.Body{}, Board{})
	if r.coop {
		r.nextWave = r.opens + second
	} else if !r.endless {
		r.board.State.Ends = r.opens + matchTime
	}
}

func (r *rules) stepMode() {
	c := r.count()
	r.balanceField(c.field, c.oldestSmall)
	if len(r.Players()) == 0 {
		return
	}
	switch {
	case r.coop:
		r.stepWaves(c)
	case !r.endless && r.Tick() >= r.board.State.Ends:
		r.End(vfcnet.Outcome{Headline: "Time is up", Winners: r.Leaders()})
	case r.Tick()%(saucerGap/max(1, r.scaled(1))+1) == 0 && c.saucers < max(1, r.scaled(2)):
		r.spawnSaucer(r.randomShip().Pos)
	}
}

func (r *rules) randomShip() *ship {
	return Ships.Get(r.World, r.Players()[r.Rand().IntN(len(r.Players()))].Avatar)
}

func (r *rules) stepWaves(c objectCounts) {
	board := &r.board.State
	board.Left = c.hot + c.saucers
	switch {
	case c.ships == 0:
		r.End(vfcnet.Outcome{Headline: fmt.Sprintf("Lost in wave %d of %d", board.Wave, LastWave)})
	case r.Tick() == r.nextWave:
		r.beginWave()
	case r.nextWave != 0 || board.Left > 0:
		return // The next wave is due, or this one is not over.
	case board.Wave == LastWave:
		outcome := vfcnet.Outcome{Headline: "All waves cleared"}
		for _, p := range r.Players() {
			outcome.Winners = append(outcome.Winners, p.Seat)
		}
		r.End(outcome)
	default:
		r.clearWave()
	}
}

// beginWave sends rocks and saucers at the ships from just off their screens.
func (r *rules) beginWave() {
	r.board.State.Wave++
	r.nextWave = 0
	wave := r.board.State.Wave
	players := len(r.Players())
	for range (2 + wave) * (players + 2) / 3 {
		aim := r.randomShip().Pos
		at := r.emptyPlace(aim, 800, 950)
		r.spawnRock(at, r.Space().Delta(at, aim).Angle()+r.between(-0.3, 0.3), Rock{Size: LargeRock, Hot: true})
	}
	for range wave / 2 * (players + 3) / 4 {
		r.spawnSaucer(r.randomShip().Pos)
	}
	WaveNews.Announce(r.World, WaveChange{Wave: wave})
}

// clearWave earns the team a life, and brings back all who were out.
func (r *rules) clearWave() {
	r.nextWave = r.Tick() + waveGap
	r.board.State.Lives++
	for s := range Ships.All(r.World) {
		if s.State.Dead {
			s.State.Returns = r.Tick() + 1
		}
	}
	WaveNews.Announce(r.World, WaveChange{Wave: r.board.State.Wave, Cleared: true})
}

// spendLife reports whether a ship that has just died may come back.
func (r *rules) spendLife() bool {
	if !r.coop {
		return true
	}
	if r.board.State.Lives == 0 {
		return false
	}
	r.board.State.Lives--
	return true
}
