package rts

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// Stress returns the game for one benchmark: each of eight players is kept at an army of
// that size, which marches in groups on the middle and on the others' fields. Seat eight
// clients with no delay, and call drive with them after every tick.
func Stress(army int) (game *vfcnet.Game, drive func(clients []*vfcnet.Client)) {
	s := &stress{army: army}
	game = Game()
	game.NewBot = func(*vfcnet.View, uint64) vfcnet.Bot { return idleBot{} }
	game.NewRules = func(w *vfcnet.World) vfcnet.Rules {
		s.rules = newRules(w).(*rules)
		return s.rules
	}
	return game, s.drive
}

const (
	stressPlayers, stressGroups = 8, 5
	// Each group is brought up to strength and given a goal once in stressPeriod, in a slot of its own.
	stressPeriod = 10 * second
	stressSlot   = stressPeriod / (stressPlayers * stressGroups)
)

type stress struct {
	rules  *rules
	army   int
	groups [stressPlayers][stressGroups][]*unit
}

// idleBot is a player that does only what it is told.
type idleBot struct{}

func (idleBot) Think() {}

func (s *stress) drive(clients []*vfcnet.Client) {
	r := s.rules
	beat := r.Tick() % stressPeriod
	player, n := beat/stressSlot%stressPlayers, beat/stressSlot/stressPlayers
	if r.Countdown() || beat%stressSlot != 0 || n >= stressGroups {
		return
	}
	seat := clients[player].Seat()
	group := &s.groups[player][n]
	view := clients[player].View()
	home := r.sides[seat].homes[0]
	home.State.Health = 1 << 20 // so that nobody is defeated
	*group = living(*group)
	*group = append(*group, r.army(seat, Trooper+Type(n%4), s.army/stressGroups-len(*group), home.Pos)...)
	var ids []vfcnet.ID
	for _, u := range *group {
		ids = append(ids, u.ID)
	}
	goal := r.ground.Sites[stressPlayers+(player+3*n+r.Tick()/(4*stressPeriod))%16]
	Command(view, Order{Verb: AttackMove, To: At(goal)}, ids...)
	Look(view, (*group)[0].Pos, MaxViewRadius)
}

// army gives a player units for nothing.
func (r *rules) army(seat vfcnet.Seat, t Type, count int, around vfcnet.Vec) (army []*unit) {
	for _, tile := range r.ground.Room(around, count) {
		army = append(army, r.spawn(seat, t, tile.Centre()))
	}
	r.sides[seat].treasury.Units += count
	return army
}

func living(units []*unit) []*unit { return slices.DeleteFunc(slices.Clone(units), (*unit).Removed) }
