package vfcnet

import "fmt"

// resultOutlet is where a match's results go.
type resultOutlet struct {
	deliver func(Delivery) // or nil
	// source differs for every match that any server opens or restores.
	source string
	// keyPrefix begins each [Delivery.Key] of the present world. Checkpoints include it.
	keyPrefix string
}

// beginStage gives a new world keys of its own.
func (o *resultOutlet) beginStage(serial int) { o.keyPrefix = fmt.Sprintf("%s-%d", o.source, serial) }

// handOutEffects gives the confirmed replies to their seats, and delivers the confirmed results.
func (m *match) handOutEffects() {
	confirmed := m.stage.confirmedEffects
	m.stage.confirmedEffects.forget()
	for _, request := range confirmed.requests {
		if m.roster.taken(request.seat) {
			m.roster.seat(request.seat).answer(request)
		}
	}
	if m.results.deliver == nil {
		return
	}
	for _, r := range confirmed.results {
		m.results.deliver(Delivery{
			Key:  fmt.Sprintf("%s-%s-%d", m.results.keyPrefix, r.name, r.number),
			Name: r.name, Match: m.id, Game: m.game.Name, Tick: r.tick, kind: r.kind, data: r.data,
		})
	}
}

// flushEffects is for play that stops here, so that no rollback can follow. It makes the live world
// final, and hands out its effects. It runs no rules, so it is safe after they have panicked.
func (m *match) flushEffects() {
	if m.phase == PhaseActive {
		m.stage.confirmLive()
		m.handOutEffects()
	}
}
