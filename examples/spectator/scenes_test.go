//go:build e2e && !js

package spectator_test

import (
	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// scene is a game, arranged so that a few seconds of it use much of the protocol.
type scene struct {
	game  *vfcnet.Game
	kinds []reader
	// setUp changes what the first player starts with, and play controls that player for one frame.
	setUp  func(*vfcnet.World, *vfcnet.Player)
	play   func(*vfcnet.Client)
	phases []phase
}

// phase is a period of play under one model. It lasts until the wanted counts have been checked, and then the next
// model is set.
type phase struct {
	model phi.Model
	want  coverage
}

// dogfight is Asteroids at the corner of the world, where things wrap.
func dogfight() scene {
	return scene{
		game: asteroids.Game(),
		kinds: []reader{
			read(asteroids.Ships), read(asteroids.Shots), read(asteroids.Rocks), read(asteroids.Planets), read(asteroids.Moons),
			read(asteroids.Mines), read(asteroids.Saucers), read(asteroids.Pickups), read(asteroids.Boards),
		},
		setUp: func(w *vfcnet.World, p *vfcnet.Player) { asteroids.Ships.Get(w, p.Avatar).Teleport(vfcnet.Vec{}) },
		play:  (*vfcnet.Client).Autoplay,
		phases: []phase{
			{phi.Predictive, coverage{"rounds": 100, "changes": 200, "removals": 20, "events": 3, "arcs": 100, "wraps": 5}},
			{phi.Basic, coverage{"rounds": 50, "changes": 2000, "removals": 10, "events": 3, "wraps": 3}},
		},
	}
}

// marchingArmy is the RTS with an army that marches from the start. Units have one tight
// bound everywhere, since a client is not told of the pivots that they make.
func marchingArmy() scene {
	const bound = 0.1 // tiles
	game := rts.Game()
	layout := game.Layout
	game.Layout = func(setup vfcnet.Setup) vfcnet.Layout {
		l := layout(setup)
		units := &l.Phi[l.Phi.SetOf(rts.Units.Name())]
		units.Zones = nil
		units.Beyond = phi.Outside(4, phi.Any, bound, 1)
		return l
	}
	return scene{
		game:  game,
		kinds: []reader{read(rts.Units), read(rts.Buildings), read(rts.Crystals), read(rts.Schedules), read(rts.Treasuries)},
		setUp: spawnArmy,
		play:  keepMarching(),
		phases: []phase{
			{phi.Basic, coverage{"rounds": 25, "shared motions": 10}},
			{phi.Predictive, coverage{"rounds": 50, "changes": 50, "shared motions": 20, "fractions": 10, "events": 1}},
		},
	}
}

// spawnArmy puts a square of troopers in front of a player's headquarters.
func spawnArmy(w *vfcnet.World, p *vfcnet.Player) {
	const side, ahead = 6, 8 // tiles
	for home := range rts.Buildings.All(w) {
		way := w.Space().Size.Scale(0.5).Sub(home.Pos)
		corner := home.Pos.Add(way.Scale(ahead / way.Len()))
		for i := range side * side {
			at := corner.Add(vfcnet.Vec{X: float64(i%side - side/2), Y: float64(i/side - side/2)})
			rts.Units.Spawn(w, vfcnet.Body{Pos: at, Owner: p.Seat}, rts.Unit{Type: rts.Trooper, Health: rts.Trooper.Stats().Health})
		}
	}
}

// keepMarching keeps turning the troopers. It also sets a rally point, which has quantised fields, and trains more than
// the player can pay for, which causes critical events.
func keepMarching() func(*vfcnet.Client) {
	const period, reach, turn = 25, 8, 2.4 // ticks, tiles, radians
	orders := 0
	return func(player *vfcnet.Client) {
		v := player.View()
		if v == nil || int(v.Tick()) < orders*period {
			return
		}
		var ids []vfcnet.ID
		var sum vfcnet.Vec
		for u := range rts.Units.Replicas(v) {
			if u.Owner == player.Seat() && u.State.Type == rts.Trooper {
				ids = append(ids, u.ID)
				sum = sum.Add(u.Pos)
			}
		}
		centre := sum.Scale(1 / float64(len(ids)))
		orders++
		for home := range rts.Buildings.Replicas(v) {
			rts.Command(v, rts.Order{Verb: rts.Rally, To: rts.At(centre)}, home.ID)
			rts.Command(v, rts.Order{Verb: rts.Train, Type: rts.Worker}, home.ID)
		}
		rts.Command(v, rts.Order{Verb: rts.Move, To: rts.At(centre.Add(vfcnet.Vec{X: reach}.Rotate(turn * float64(orders))))}, ids...)
	}
}
