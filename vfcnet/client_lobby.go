package vfcnet

import (
	"maps"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// Colors is how many colours a player can choose from.
const Colors = 8

// chatHistory is how many lines a client keeps.
const chatHistory = 100

// ChatLine is a line of chat, or a notice from the match.
type ChatLine struct {
	// Number counts the lines that the client has received, from 1.
	Number int
	// Seat is 0 for a spectator or a notice, and Name is empty for a notice.
	Seat       Seat
	Name, Text string
}

// SetReady says whether the player is ready. Play starts once everyone is. When the leader
// changes an option or the game, nobody is ready any more, and a notice in [Client.Chat] says what changed.
func (c *Client) SetReady(ready bool) {
	c.saidReady = ready
	c.request(&wire.Ready{Ready: ready})
}

// keepReady has a bot that was ready say so again after a change of options, since it will play anything.
func (c *Client) keepReady(before Setup) {
	if c.status.Phase == PhaseActive {
		c.saidReady = false
	}
	if c.autoplay && c.saidReady && !maps.Equal(before.Options, c.status.Setup.Options) {
		c.SetReady(true)
	}
}

// SetProfile changes the player's name, colour and team. A colour that another
// person has is refused, and team 0 leaves the choice to the match.
func (c *Client) SetProfile(name string, color, team int) {
	c.request(&wire.Profile{Name: sanitize.Name(name), Color: color, Team: team})
}

// Say sends a line of chat, of up to 200 characters.
func (c *Client) Say(text string) { c.request(&wire.Say{Text: sanitize.Text(text, sanitize.MaxChat)}) }

// Chat returns the latest lines, oldest first. They are plain text, on one line each.
func (c *Client) Chat() []ChatLine { return c.chat }

func (c *Client) hear(m *wire.Chat) {
	line := ChatLine{1, Seat(m.Seat), sanitize.OptionalName(m.Name), sanitize.Text(m.Text, sanitize.MaxChat)}
	if len(c.chat) > 0 {
		line.Number += c.chat[len(c.chat)-1].Number
	}
	c.chat = append(slices.Clone(c.chat[max(0, len(c.chat)+1-chatHistory):]), line)
}

// SetPaused stops or resumes the world. It works only while nobody else is in
// the match, bots apart, and play resumes when someone comes.
func (c *Client) SetPaused(paused bool) { c.send(&wire.Pause{Paused: paused}) }

// Spectating reports whether the client only watches. Its Seat is then the one
// that it follows, whose view it is given, fog included.
func (c *Client) Spectating() bool { return c.spectating }

// Follow has a spectator follow another seat, which brings a new [View].
func (c *Client) Follow(seat Seat) { c.request(&wire.Follow{Seat: int(seat)}) }

// Start begins play or a rematch without waiting, unless play is under way. It
// counts from the leader, or from any player once more than half are ready.
func (c *Client) Start() { c.request(&wire.Start{}) }

// Restart is [Client.Start] in any phase, from the leader. Like the leader's other requests it does
// nothing from anyone else, and a refusal comes as a notice in [Client.Chat].
func (c *Client) Restart() { c.request(&wire.Start{Restart: true}) }

// Choose has the leader set one of the game's options for the next start.
func (c *Client) Choose(option, choice string) {
	c.request(&wire.Choose{Option: option, Choice: choice})
}

// ChooseModel has the leader set the consistency model for the next start, by the name of one of [Game.AllModels].
func (c *Client) ChooseModel(name string) { c.request(&wire.ChooseModel{Name: name}) }

// ChooseGame has the leader take the whole company back to the setup phase, with that game or
// the same one. Seats may change.
func (c *Client) ChooseGame(name string) { c.request(&wire.ChooseGame{Name: name}) }

// ChooseFair has the leader turn fair play-out on or off, at once. See [Settings.Fair].
func (c *Client) ChooseFair(fair bool) { c.request(&wire.ChooseFair{Fair: fair}) }

// AddBot has the leader seat a bot, if a seat is free.
func (c *Client) AddBot() { c.request(&wire.AddBot{}) }

// Kick has the leader remove a player or a bot. For the rest of the match, [ErrKicked] is the answer to
// whoever gives that player's [Join.Ticket], or their name (unless it is "Player") from their address.
func (c *Client) Kick(seat Seat) { c.request(&wire.Kick{Seat: int(seat)}) }

// SetPassword has the leader set what newcomers must give, or with "" open the match.
func (c *Client) SetPassword(password string) { c.request(&wire.Lock{Password: password}) }
