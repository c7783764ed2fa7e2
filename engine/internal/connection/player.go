package connection

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// Self returns the player's own member, or the one that a spectator follows.
func (c *Connection) Self() vfcnet.Member { return c.Member(c.Seat()) }

// Leads reports whether the player is the match's leader.
func (c *Connection) Leads() bool {
	return c.Joined() && !c.Spectating() && c.Status().Leader == c.Seat()
}

// Alone reports whether the player is the only person in the match, counting spectators.
func (c *Connection) Alone() bool {
	otherPerson := func(member vfcnet.Member) bool { return !member.Bot && member.Seat != c.Seat() }
	return !c.Spectating() && c.Status().Spectators == 0 && !slices.ContainsFunc(c.Members(), otherPerson)
}

// SeatAvailable reports whether a seat is empty or held by a bot.
func (c *Connection) SeatAvailable() bool {
	members := c.Members()
	isBot := func(member vfcnet.Member) bool { return member.Bot }
	return len(members) < c.Status().Setup.Seats || slices.ContainsFunc(members, isBot)
}

// OtherGames returns the games that both the server and this client can switch to.
func (c *Connection) OtherGames() []*vfcnet.Game {
	return slices.DeleteFunc(slices.Clone(c.Request.Games), func(game *vfcnet.Game) bool {
		return game == c.Game() || !slices.Contains(c.Status().Games, game.Name)
	})
}
