//go:build !js

package cli

import (
	"context"
	"errors"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/games/suite"
	"github.com/vfc-arcade/arcade/vfcnet"
)

type hostCommand struct {
	embeddedMatch
	listenFlag
	guestFlags
	Password string `placeholder:"TEXT" env:"ARCADE_PASSWORD" help:"A password that guests must give."`
	Internet bool   `help:"Ask the router, by UPnP or NAT-PMP, to let in guests from the Internet."`
}

func (c hostCommand) Run(ctx context.Context, s suite.Suite, term *Terminal, network LANFlag) error {
	if c.Internet && c.loopback() {
		return usageError{errInternetOnLoopback}
	}
	return c.withServer(s, term, c.guestFlags, func(server *vfcnet.Server) error {
		// The host joins before the port opens, and so becomes the match's leader.
		join := vfcnet.Join{Game: string(c.Game), Name: c.playerName(s, term), Password: c.Password, Data: joinData(s, "")}
		match := engine.NewMatch(s.Games, server.Dial, join)
		defer match.Close()
		c.overrideSetting(match)
		if err := match.AwaitSeat(ctx); err != nil {
			return UnlessInterrupted(ctx, err)
		}
		port, err := c.open(s, term, network, onlyMatch(server))
		if err != nil {
			return err
		}
		match.Invite = port.Pages()
		match.JoinHint = port.FirewallHint
		match.Internet = offerInternet(s, term, port, server)
		if c.Internet {
			if match.Internet == nil { // --listen is a name for a loopback address.
				return errors.Join(usageError{errInternetOnLoopback}, port.Close())
			}
			match.Internet.Set(true)
		}

		// Closing the window closes the port, and a failure of the port closes the window.
		ctx, stop := context.WithCancel(ctx)
		served := make(chan error, 1)
		go func() {
			defer stop()
			served <- port.Serve(ctx, server)
		}()
		err = show(ctx, s, hostedMatch{Match: match, server: server})
		stop()
		return errors.Join(err, <-served)
	})
}

// hostedMatch stops its server first, so that the host is in the guests' final scores.
type hostedMatch struct {
	*engine.Match
	server *vfcnet.Server
}

func (h hostedMatch) Close() {
	h.server.Close()
	h.Match.Close()
}

// onlyMatch returns the ID of a host's match, or "" if it has not opened yet.
func onlyMatch(server *vfcnet.Server) string {
	if matches := server.Matches(); len(matches) > 0 {
		return matches[0].ID
	}
	return ""
}
