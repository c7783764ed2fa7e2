package engine

import (
	"strings"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// chatLife, in seconds, is how long after the last line the chat stays over a game.
const chatLife = 8.0

var chatSound = sound.Jingle(sound.Square, 0.1, 0.05, 880, 1175)

// chat tracks which lines are new.
type chat struct {
	heard int     // the last line's number
	fresh int     // how many of the last lines are still shown over a game
	left  float64 // seconds until they go
}

func (c *chat) update(client *vfcnet.Client, speaker *sound.Speaker, dt float64) {
	c.left -= dt
	if c.left <= 0 {
		c.fresh = 0
	}
	if lines := client.Chat(); len(lines) > 0 && lines[len(lines)-1].Number != c.heard {
		last := lines[len(lines)-1]
		c.left = chatLife
		c.fresh = min(len(lines), c.fresh+last.Number-c.heard)
		c.heard = last.Number
		if last.Name != "" {
			speaker.Play(chatSound)
		}
	}
}

func (m *Match) writeChat() {
	m.edit(chatField, ui.Field{Title: "Chat", Hint: "Say something to everyone", Above: chatHistory{m}, Done: func(text string) {
		if strings.TrimSpace(text) != "" {
			m.client.Say(text)
		}
	}})
}

// recentChat returns the lines that came in the last few seconds.
func (m *Match) recentChat(rows int) chatLog {
	lines := m.client.Chat()
	return chatLog{client: m.client, lines: lines[len(lines)-m.chat.fresh:], rows: rows}
}

// chatHistory is a widget that keeps up with the chat.
type chatHistory struct{ *Match }

func (h chatHistory) log() chatLog { return chatLog{client: h.client, lines: h.client.Chat(), rows: 6} }

func (h chatHistory) Height(c *gfx.Canvas, room geom.Vec) float64 { return h.log().Height(c, room) }

func (h chatHistory) Draw(c *gfx.Canvas, r geom.Rect) { h.log().Draw(c, r) }

// chatLog is a widget that shows the last rows of some lines, wrapped.
type chatLog struct {
	client *vfcnet.Client
	lines  []vfcnet.ChatLine
	rows   int
	backed bool // darken what is behind it
}

// chatRow is one row on screen. Only a line's first has the speaker.
type chatRow struct{ speaker, text Span }

func (l chatLog) wrap(c *gfx.Canvas, width float64) (rows []chatRow) {
	for _, line := range l.lines[max(0, len(l.lines)-l.rows):] {
		speaker, ink := Span{Color: gfx.Dim}, gfx.Dim
		if line.Name != "" {
			speaker.Text = c.Shorten(line.Name, gfx.Small, width/2.5) + ": "
			ink = gfx.Ink
		}
		if member := l.client.Member(line.Seat); member.Name == line.Name {
			speaker.Color = gfx.PlayerColor(member.Color)
		}
		wrapped := c.Wrap(line.Text, gfx.Small, width-c.Width(speaker.Text, gfx.Small))
		if len(wrapped) > 1 {
			wrapped = append(wrapped[:1], c.Wrap(strings.TrimSpace(line.Text[len(wrapped[0]):]), gfx.Small, width)...)
		}
		for _, text := range wrapped {
			rows = append(rows, chatRow{speaker, Span{text, ink}})
			speaker = Span{}
		}
	}
	return rows[max(0, len(rows)-l.rows):]
}

func (l chatLog) Height(c *gfx.Canvas, room geom.Vec) float64 {
	return float64(len(l.wrap(c, room.X))) * gfx.Small.LineHeight()
}

func (l chatLog) Draw(c *gfx.Canvas, r geom.Rect) {
	pitch := gfx.Small.LineHeight()
	for i, row := range l.wrap(c, r.W) {
		at := geom.V(r.X, r.Y+(float64(i)+0.5)*pitch)
		indent := c.Width(row.speaker.Text, gfx.Small)
		if l.backed {
			c.Rect(
				geom.Rect{X: r.X - 4, Y: at.Y - pitch/2, W: indent + c.Width(row.text.Text, gfx.Small) + 8, H: pitch},
				gfx.Ground.Fade(0.75),
			)
		}
		c.Text(row.speaker.Text, at, gfx.Small.In(row.speaker.Color))
		c.Text(row.text.Text, at.Add(geom.V(indent, 0)), gfx.Small.In(row.text.Color))
	}
}
