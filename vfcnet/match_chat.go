package vfcnet

import (
	"errors"

	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

func (m *match) say(p *peer, text string) {
	line := wire.Chat{Name: p.shownName, Text: sanitize.Text(text, sanitize.MaxChat)}
	if p.plays() {
		line.Seat = int(p.seat)
		line.Name = m.seat(p.seat).Name
	}
	if !p.chat.AllowAtTick(chatRate, m.steps) {
		p.notify(errors.New("that was too many lines at once, so the last was not sent"))
		return
	}
	if message := wire.Encode(&line); line.Text != "" {
		m.broadcast(message)
		if m.shard != nil {
			m.shard.tellAll(item{Chat: message})
		}
	}
}

// broadcast sends a message to each client that is keeping up.
func (m *match) broadcast(message []byte) {
	for _, p := range m.peers {
		if p.bot == nil && p.budget() > 0 {
			p.send(message)
		}
	}
}

// notify tells a peer why something that it asked for was not done.
func (p *peer) notify(err error) {
	if p.budget() > 0 {
		p.send(wire.Encode(&wire.Chat{Text: Sentence(err)}))
	}
}
