package client

import (
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// lessons lead through the opening. Each stays until it, or a later one, is done.
var lessons = [...]struct {
	text string
	done func(*view) bool
}{
	{"Destroy the enemy headquarters. First select a worker", func(v *view) bool { return v.selection.has(ofType(rts.Worker)) }},
	{"Choose Barracks below, and place it on open ground", func(v *view) bool { return v.owned(ofType(rts.Barracks)) != nil }},
	{"Train workers at your headquarters, and troops at the barracks", func(v *view) bool { return v.owned(isFighter) != nil }},
	{"Gather an army, choose Attack, and find the enemy headquarters", func(v *view) bool { return v.World.RoundTick() > lessonsEnd }},
}

// lessonsEnd is the tick after which nothing more is taught.
const lessonsEnd = 120 * vfcnet.TicksPerSecond

func (v *view) followLesson() {
	for i := v.lesson; i < len(lessons); i++ {
		if lessons[i].done(v) {
			v.lesson = i + 1
		}
	}
}
