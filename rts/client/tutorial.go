package client

import (
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// lessons lead the player through the opening. Each is shown until it, or a later one, is done.
var lessons = [...]struct {
	text string
	done func(*tutorial) bool
}{
	{"Destroy the enemy headquarters. First select a worker", func(t *tutorial) bool { return t.selection.has(ofType(rts.Worker)) }},
	{"Choose Barracks below, and place it on open ground", func(t *tutorial) bool { return t.actors.owned(ofType(rts.Barracks)) != nil }},
	{"Train workers at your headquarters, and troops at the barracks", func(t *tutorial) bool { return t.actors.owned(isFighter) != nil }},
	{"Gather an army, choose Attack, and find the enemy headquarters", func(t *tutorial) bool { return t.world.RoundTick() > lessonsEnd }},
}

// lessonsEnd is the tick after which nothing more is taught.
const lessonsEnd = 120 * vfcnet.TicksPerSecond

// tutorial follows the player's progress through the lessons.
type tutorial struct {
	world     *vfcnet.View
	actors    *actorSet
	selection *selection

	lesson int // the index of the one that is shown
}

func (t *tutorial) update() {
	for i := t.lesson; i < len(lessons); i++ {
		if lessons[i].done(t) {
			t.lesson = i + 1
		}
	}
}

func (t *tutorial) skip() { t.lesson = len(lessons) }

// text returns the current lesson. It is empty when all are done.
func (t *tutorial) text() string {
	if t.lesson == len(lessons) {
		return ""
	}
	return lessons[t.lesson].text
}
