package vfcnet

import (
	"errors"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

var errNoCollections = errors.New("this game has slices or maps in its state, which your client cannot read; use a newer one")

// collectionsQuery asks a spectator whether it can read collections, and holds its rounds back until it says so.
//
// A spectator may have no code of the game, and decode whatever the stage message describes. One from before
// collections would misread the rounds. A client that has the game's code refuses a stage with other kinds by itself.
type collectionsQuery struct {
	asked, waiting bool
	sentBefore     int64 // the bytes that had been sent before the question
}

// ask sends the question, if the peer needs it and has not had it.
func (q *collectionsQuery) ask(p *peer, s *schema) {
	hasCollections := func(k round.Kind) bool { return len(k.Collections) > 0 }
	if !p.spectator || q.asked || !slices.ContainsFunc(s.format.Kinds, hasCollections) {
		return
	}
	*q = collectionsQuery{asked: true, waiting: true, sentBefore: p.sent}
	p.sendNow(wire.Encode(&wire.HasCollections{}))
}

// checkAcknowledgement refuses a client that has received the question, and has not answered it.
func (q *collectionsQuery) checkAcknowledgement(p *peer) {
	if q.waiting && p.acknowledged > q.sentBefore {
		p.fault = errNoCollections
	}
}
