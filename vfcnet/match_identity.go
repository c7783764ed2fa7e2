package vfcnet

// identity returns who has the seat. A bot that holds it for a player leaves that unchanged.
func (s *seat) identity() Identity {
	return Identity{Name: s.Name, Account: s.credentials.account, Data: s.credentials.data}
}

// joinWorld tells the rules of a seat's new player, if the world is in play. The input is as for [opJoin].
func (m *match) joinWorld(s *seat, input []int64) {
	if m.phase == PhaseActive {
		m.stage.apply(command{op: opJoin, seat: s.Seat, input: input, identity: new(s.identity())})
	}
}

// updateIdentities tells the world of each seat that has been renamed or taken over.
func updateIdentities(s *stage, r *matchRoster) {
	for _, p := range s.players {
		if r.taken(p.Seat) && r.seat(p.Seat).identity() != p.Identity {
			s.apply(command{op: opIdentify, seat: p.Seat, identity: new(r.seat(p.Seat).identity())})
		}
	}
}
