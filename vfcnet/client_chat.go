package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// maxChatLines is how many lines a client keeps.
const maxChatLines = 100

// ChatLine is a line of chat, or a notice from the match.
type ChatLine struct {
	// Number counts the lines that the client has received, from 1.
	Number int
	// Seat is 0 for a spectator or a notice, and Name is empty for a notice.
	Seat       Seat
	Name, Text string
}

// Say sends a line of chat, of up to 200 characters.
func (c *Client) Say(text string) { c.request(&wire.Say{Text: sanitize.Text(text, sanitize.MaxChat)}) }

// Chat returns the latest lines, oldest first. They are plain text, on one line each.
func (c *Client) Chat() []ChatLine { return c.chat }

// chatHistory holds the latest lines, oldest first.
type chatHistory []ChatLine

// add makes a new slice, so that one which [Client.Chat] has returned never changes.
func (h *chatHistory) add(m *wire.Chat) {
	lines := *h
	line := ChatLine{Number: 1, Seat: Seat(m.Seat), Name: sanitize.OptionalName(m.Name), Text: sanitize.Text(m.Text, sanitize.MaxChat)}
	if len(lines) > 0 {
		line.Number = lines[len(lines)-1].Number + 1
	}
	dropped := max(0, len(lines)+1-maxChatLines)
	*h = append(slices.Clone(lines[dropped:]), line)
}

// addNotice tells the player of a problem on the client's own side.
func (h *chatHistory) addNotice(err error) { h.add(&wire.Chat{Text: Sentence(err)}) }
