package vfcnet

import (
	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// Colors is how many colours a player can choose from.
const Colors = 8

// SetReady says whether the player is ready. Play starts once everyone is. When the leader
// changes an option or the game, nobody is ready any more, and a notice in [Client.Chat] says what changed.
func (c *Client) SetReady(ready bool) {
	c.autopilot.saidReady = ready
	c.request(&wire.Ready{Ready: ready})
}

// SetProfile changes the player's name, colour and team. A colour that another
// person has is refused, and team 0 leaves the choice to the match.
func (c *Client) SetProfile(name string, color, team int) {
	c.request(&wire.Profile{Name: sanitize.Name(name), Color: color, Team: team})
}

// SetPaused stops or resumes the world. It works only while nobody else is in
// the match, apart from bots, and play resumes when someone comes.
func (c *Client) SetPaused(paused bool) { c.send(&wire.Pause{Paused: paused}) }

// Spectating reports whether the client only watches. Its Seat is then the seat
// that it follows, and it sees what that player sees, fog of war included.
// [Game.HiddenInformation] limits it to what is public.
func (c *Client) Spectating() bool { return c.spectating }

// Follow makes a spectator follow another seat, which brings a new [View].
func (c *Client) Follow(seat Seat) { c.request(&wire.Follow{Seat: int(seat)}) }

// Start begins play or a rematch without waiting, unless play is under way. The
// leader may always ask for it, and any player once more than half are ready.
func (c *Client) Start() { c.request(&wire.Start{}) }

// Restart is like [Client.Start], but works in any phase. It is for the leader: like the leader's other
// requests, it does nothing for anyone else. A refusal comes as a notice in [Client.Chat].
func (c *Client) Restart() { c.request(&wire.Start{Restart: true}) }

// Choose lets the leader set one of the game's options for the next start.
func (c *Client) Choose(option, choice string) {
	c.request(&wire.Choose{Option: option, Choice: choice})
}

// ChooseModel lets the leader set the consistency model for the next start, by the name of one of [Game.AllModels].
func (c *Client) ChooseModel(name string) { c.request(&wire.ChooseModel{Name: name}) }

// ChooseGame lets the leader take everyone back to the setup phase, with that game or
// the same one. Seats may change.
func (c *Client) ChooseGame(name string) { c.request(&wire.ChooseGame{Name: name}) }

// ChooseFair lets the leader turn latency equalisation on or off, at once. See [Settings.Fair].
func (c *Client) ChooseFair(fair bool) { c.request(&wire.ChooseFair{Fair: fair}) }

// AddBot lets the leader seat a bot, if a seat is free.
func (c *Client) AddBot() { c.request(&wire.AddBot{}) }

// Kick lets the leader remove a player or a bot. For the rest of the match, [ErrKicked] is the answer to
// whoever gives that player's [Join.Ticket], or their name (unless it is "Player") from their address.
func (c *Client) Kick(seat Seat) { c.request(&wire.Kick{Seat: int(seat)}) }

// SetPassword lets the leader set the password that new players must give. An empty one opens the match.
func (c *Client) SetPassword(password string) { c.request(&wire.Lock{Password: password}) }
