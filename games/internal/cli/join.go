//go:build !js

package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/games/internal/lan"
	"github.com/vfc-arcade/arcade/games/internal/launcher"
	"github.com/vfc-arcade/arcade/games/suite"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/host"
)

type joinCommand struct {
	URL string `arg:"" optional:"" help:"The server: a host, host:port or URL. Without it, choose from the LAN's matches."`
	nameFlag
	passwordFlag
	clientFlags
	Spectate bool `help:"Watch rather than play."`
	List     bool `help:"Print the matches of the server or the LAN, and open no window."`
}

func (c joinCommand) Validate() error {
	if c.URL == "" && (c.Spectate || c.Password != "") {
		return errors.New("--spectate and --password need the server's address")
	}
	return nil
}

func (c joinCommand) Run(ctx context.Context, s suite.Suite, term *Terminal, network LANFlag) error {
	if c.URL == "" {
		return c.choose(ctx, s, term, network)
	}
	address, err := parseAddress(c.URL)
	if err != nil {
		return err
	}
	if c.List {
		return UnlessInterrupted(ctx, listServer(ctx, term, address))
	}
	match := engine.NewMatch(s.Games, c.dialer(c.URL), vfcnet.Join{
		Game: strings.ToLower(address.Query("game")), Match: address.Query("match"),
		Name: c.playerName(s, term), Password: c.Password, Spectate: c.Spectate, Start: address.Query("match") == "",
		Thin: c.Thin, DialOther: c.dialer, Data: joinData(s, address.String()),
	})
	defer match.Close()
	c.overrideSetting(match)
	match.Invite = []string{address.String()}
	err = match.AwaitSeat(ctx)
	if errors.Is(err, vfcnet.ErrNoFreeSeat) && !c.Spectate {
		return fmt.Errorf("%w Add --spectate to watch", err)
	}
	// If the match needs a password and none was given, the window asks for it.
	askPassword := c.Password == "" && errors.Is(err, vfcnet.ErrPassword)
	if err != nil && !askPassword {
		return UnlessInterrupted(ctx, err)
	}
	return show(ctx, s, match)
}

// choose shows the LAN's matches: in a window if it can, and else in the terminal.
func (c joinCommand) choose(ctx context.Context, s suite.Suite, term *Terminal, network LANFlag) error {
	if !c.List {
		config := launcher.Config{
			Title: s.Title, Games: s.Games, Name: c.Name, JoinData: s.JoinData,
			Thin: c.Thin, Link: c.over, Transport: c.Transport,
		}
		if !network.NoDiscovery {
			config.Browse = lan.Browse(host.Adapters)
		}
		if err := engine.Run(ctx, s.Title, s.Profile, launcher.NewJoin(config)); !term.canReplaceWindow(err) {
			return err
		}
	}
	if network.NoDiscovery {
		return usageError{errors.New("with --no-discovery, give the server's address")}
	}
	return UnlessInterrupted(ctx, listLAN(ctx, term))
}
