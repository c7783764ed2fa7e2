package vfcnet

import (
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

func (s *Server) listing() *wire.Listing {
	var l wire.Listing
	for _, info := range s.Matches() {
		summary := wire.Summary{ID: info.ID, Game: info.Game, Phase: int(info.Phase), Seats: info.Seats, Locked: info.Locked}
		for _, member := range info.Members {
			if member.Seat == info.Leader {
				summary.Leader = member.Name
			}
			if member.Bot {
				summary.Bots++
			}
		}
		summary.Players = len(info.Members) - summary.Bots
		l.Matches = append(l.Matches, summary)
	}
	if !s.config.Single || len(l.Matches) == 0 {
		l.Games = gameNames(s.offers)
	}
	return &l
}

func gameNames(offers []gameConfig) (names []string) {
	for _, o := range offers {
		names = append(names, o.game.Name)
	}
	return names
}
