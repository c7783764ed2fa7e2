//go:build !js

package cli

import (
	"errors"
	"net/netip"
	"slices"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/games/internal/lan"
	"github.com/vfc-arcade/arcade/games/suite"
	"github.com/vfc-arcade/arcade/vfcnet"
)

var errInternetOnLoopback = errors.New("--internet needs an address that the router can reach, so leave out the loopback --listen")

// offerInternet returns the switch that opens a host's port to the Internet. Each public link is printed.
func offerInternet(s suite.Suite, term *Terminal, port *lan.Port, server *vfcnet.Server) engine.InternetSwitch {
	return port.OfferInternet(func(public netip.AddrPort) {
		text := "The match is open to the Internet.\n"
		text += invitation(s.Command, []netip.AddrPort{public}, onlyMatch(server), term.supportsColor())
		if !slices.ContainsFunc(server.Matches(), func(m vfcnet.MatchInfo) bool { return m.Locked }) {
			text += "\nAnyone who finds this address can join. Set a password in the lobby's Options."
		}
		term.announce(text, "Join from the Internet at "+lan.PageURL(public))
	})
}
