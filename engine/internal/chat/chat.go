// Package chat shows a match's chat: the newest lines over the game, and the history in the lobby and the chat field.
package chat

import (
	"strings"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	// recentTime is the seconds for which the chat stays over the game after its last line.
	recentTime  = 8.0
	historyRows = 6
)

var messageSound = sound.Jingle(sound.Square, 0.1, 0.05, 880, 1175)

// Recent tracks which of a client's chat lines are new. The zero value is ready to use.
type Recent struct {
	lastNumber int     // of the newest line seen
	count      int     // how many of the last lines are still shown
	timeLeft   float64 // seconds until they are hidden
}

// Update notices new lines, and plays a sound when a player wrote the newest one.
func (r *Recent) Update(client *vfcnet.Client, speaker *sound.Speaker, dt float64) {
	r.timeLeft -= dt
	if r.timeLeft <= 0 {
		r.count = 0
	}
	lines := client.Chat()
	if len(lines) == 0 {
		return
	}
	last := lines[len(lines)-1]
	if last.Number == r.lastNumber {
		return
	}
	r.timeLeft = recentTime
	r.count = min(len(lines), r.count+last.Number-r.lastNumber)
	r.lastNumber = last.Number
	if last.Name != "" {
		speaker.Play(messageSound)
	}
}

// Log returns the lines of the last few seconds, in at most that many rows.
func (r *Recent) Log(client *vfcnet.Client, rows int) Log {
	lines := client.Chat()
	return Log{client: client, lines: lines[len(lines)-r.count:], rows: rows}
}

// History returns the end of the whole chat, in at most that many rows.
func History(client *vfcnet.Client, rows int) Log {
	return Log{client: client, lines: client.Chat(), rows: rows}
}

// Field returns the text field in which the player writes a line, under the history.
// It asks for the client each time, since a spectator who is given a seat gets a new one.
func Field(client func() *vfcnet.Client) ui.Field {
	send := func(text string) {
		if strings.TrimSpace(text) != "" {
			client().Say(text)
		}
	}
	return ui.Field{Title: "Chat", Hint: "Say something to everyone", Above: liveHistory(client), Done: send}
}

// liveHistory is a widget that reads the history again each time that it is drawn.
type liveHistory func() *vfcnet.Client

func (h liveHistory) Height(c *gfx.Canvas, room geom.Vec) float64 {
	return History(h(), historyRows).Height(c, room)
}

func (h liveHistory) Draw(c *gfx.Canvas, r geom.Rect) { History(h(), historyRows).Draw(c, r) }

// Log is a widget that wraps some chat lines, and shows the last rows.
type Log struct {
	// Backed darkens what is behind each row.
	Backed bool

	client *vfcnet.Client
	lines  []vfcnet.ChatLine
	rows   int
}

// Span is a piece of text in one colour.
type Span struct {
	Text  string
	Color gfx.Color
}

// Row is one row on screen. Only the first row of a line names the sender.
type Row struct{ Sender, Message Span }

// Empty reports whether there is nothing to show.
func (l Log) Empty() bool { return len(l.lines) == 0 }

// Rows returns the rows that the log shows at a width.
func (l Log) Rows(c *gfx.Canvas, width float64) (rows []Row) {
	for _, line := range l.lines[max(0, len(l.lines)-l.rows):] {
		sender := Span{Color: gfx.Dim}
		ink := gfx.Dim
		if line.Name != "" {
			sender.Text = c.Shorten(line.Name, gfx.Small, width/2.5) + ": "
			ink = gfx.Ink
		}
		if member := l.client.Member(line.Seat); member.Name == line.Name {
			sender.Color = gfx.PlayerColor(member.Color)
		}
		wrapped := c.Wrap(line.Text, gfx.Small, width-c.Width(sender.Text, gfx.Small))
		if len(wrapped) > 1 {
			// The rows after the first have the full width.
			rest := strings.TrimSpace(line.Text[len(wrapped[0]):])
			wrapped = append(wrapped[:1], c.Wrap(rest, gfx.Small, width)...)
		}
		for _, text := range wrapped {
			rows = append(rows, Row{Sender: sender, Message: Span{Text: text, Color: ink}})
			sender = Span{}
		}
	}
	return rows[max(0, len(rows)-l.rows):]
}

// Height implements [ui.Widget].
func (l Log) Height(c *gfx.Canvas, room geom.Vec) float64 {
	return float64(len(l.Rows(c, room.X))) * gfx.Small.LineHeight()
}

// Draw implements [ui.Widget].
func (l Log) Draw(c *gfx.Canvas, r geom.Rect) {
	pitch := gfx.Small.LineHeight()
	for i, row := range l.Rows(c, r.W) {
		at := geom.V(r.X, r.Y+(float64(i)+0.5)*pitch)
		indent := c.Width(row.Sender.Text, gfx.Small)
		if l.Backed {
			width := indent + c.Width(row.Message.Text, gfx.Small)
			c.Rect(geom.Rect{X: r.X - 4, Y: at.Y - pitch/2, W: width + 8, H: pitch}, gfx.Ground.Fade(0.75))
		}
		c.Text(row.Sender.Text, at, gfx.Small.In(row.Sender.Color))
		c.Text(row.Message.Text, at.Add(geom.V(indent, 0)), gfx.Small.In(row.Message.Color))
	}
}
