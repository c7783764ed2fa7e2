package vfcnet

import (
	"errors"

	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// say sends a client's line of chat to everyone.
func (m *match) say(p *peer, said string) {
	if !p.chat.AllowAtTick(chatRate, m.steps) {
		p.notify(errors.New("that was too many lines at once, so the last was not sent"))
		return
	}
	line := wire.Chat{Name: p.shownName, Text: sanitize.Text(said, sanitize.MaxChat)}
	if line.Text == "" {
		return
	}
	if p.plays() {
		line.Seat = int(p.seat)
		line.Name = m.roster.seat(p.seat).Name
	}
	message := wire.Encode(&line)
	m.roster.broadcast(message)
	if m.seamless() {
		m.partition.shareChat(message)
	}
}
