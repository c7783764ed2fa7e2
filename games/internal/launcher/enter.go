package launcher

import (
	"cmp"
	"fmt"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/rtc"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// hostedMatch is a match on the embedded server. Closing the match also closes the server.
type hostedMatch struct {
	*engine.Match
	server *vfcnet.Server
	stop   func() // closes the port, if one is open
}

// Close stops the server first, so that the host is in the guests' final scores.
func (h *hostedMatch) Close() {
	h.server.Close()
	h.Match.Close()
	if h.stop != nil {
		h.stop()
	}
}

// playEmbedded plays a game on the embedded server, alone or open to the LAN.
func (c Config) playEmbedded(app *engine.App, game *vfcnet.Game, solo bool) {
	server, err := c.Serve(game, solo)
	if err != nil {
		app.Notify(fmt.Errorf("cannot start %s: %w", game.Title, err))
		return
	}
	var shared Shared
	if !solo {
		shared, err = c.Share(server)
		if err != nil {
			server.Close()
			app.Notify(fmt.Errorf("cannot host: %w", err))
			return
		}
	}
	scene := &hostedMatch{server: server, stop: shared.Stop}
	scene.Match = c.match(app, server.Dial, vfcnet.Join{Game: game.Name, Start: solo, Data: c.joinData("")})
	scene.Invite = shared.Invite
	scene.Internet = shared.Internet
	scene.JoinHint = shared.JoinHint
	app.Push(scene)
}

// joinRemote joins a match on the server at a URL.
func (c Config) joinRemote(app *engine.App, url string, join vfcnet.Join) {
	address, err := socket.ParseAddress(url)
	if err != nil {
		app.Notify(err)
		return
	}
	server := address.String()
	join.Data = c.joinData(server)
	join.Ticket = c.ticketFor(server, join)
	join.DialOther = func(other string) vfcnet.Dialer { return c.overLink(rtc.Dialer(other)) }
	match := c.match(app, c.dialer(address, rtc.Dialer(url)), join) // Unlike server, url has the query.
	match.Invite = []string{server}
	app.Push(&ticketedMatch{Match: match, seats: c.Seats, kicks: c.Kicks, server: server, match: join.Match, ticket: join.Ticket})
}

func (c Config) match(app *engine.App, dial vfcnet.Dialer, join vfcnet.Join) *engine.Match {
	join.Name = cmp.Or(c.Name, app.Settings.Name)
	join.Thin = c.Thin
	match := engine.NewMatch(c.Games, dial, join)
	if c.Transport != nil {
		match.SetTransport(*c.Transport)
	}
	return match
}

func (c Config) joinData(server string) string {
	if c.JoinData == nil {
		return ""
	}
	return c.JoinData(server)
}

// dialer puts the dialer of an address behind the simulated link, or replaces it with a test's route.
func (c Config) dialer(address socket.Address, dial vfcnet.Dialer) vfcnet.Dialer {
	if c.route != nil {
		return c.route(address)
	}
	return c.overLink(dial)
}

func (c Config) overLink(dial vfcnet.Dialer) vfcnet.Dialer {
	if c.Link != nil {
		return c.Link(dial)
	}
	return dial
}
