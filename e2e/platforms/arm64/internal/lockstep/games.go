//go:build e2e && linux

package lockstep

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/rts/terrain"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// script says how to play one game, and what to measure in it.
type script struct {
	rules func() *vfcnet.Game
	// moving lists the kinds whose objects move.
	moving []trackedKind
	// act gives one input. It draws only integers, so that it gives the same inputs on every processor.
	act func(*vfcnet.View, *rand.Rand)
}

func scriptFor(t *testing.T, game string) script {
	switch game {
	case "asteroids":
		return script{rules: asteroids.Game, act: flyShip, moving: []trackedKind{
			tracked[asteroids.Ship]{asteroids.Ships},
			tracked[asteroids.Shot]{asteroids.Shots},
			tracked[asteroids.Rock]{asteroids.Rocks},
			tracked[asteroids.Satellite]{asteroids.Moons},
			tracked[asteroids.Satellite]{asteroids.Mines},
		}}
	case "pacman":
		return script{rules: pacman.Game, act: steerPac, moving: []trackedKind{
			tracked[pacman.Pac]{pacman.Pacs},
			tracked[pacman.Ghost]{pacman.Ghosts},
		}}
	case "rts":
		return script{rules: rts.Game, act: moveUnit, moving: []trackedKind{tracked[rts.Unit]{rts.Units}}}
	}
	t.Fatalf("unknown game %q", game)
	return script{}
}

func flyShip(v *vfcnet.View, random *rand.Rand) {
	turn := random.IntN(2*asteroids.MaxTurn+1) - asteroids.MaxTurn
	asteroids.Input.Hold(v, asteroids.Controls{Turn: int8(turn), Thrust: random.IntN(4) > 0, Fire: random.IntN(2) > 0})
}

func steerPac(v *vfcnet.View, random *rand.Rand) {
	pacman.Input.Hold(v, pacman.Controls{Want: pacman.Right + pacman.Dir(random.IntN(4))})
}

func moveUnit(v *vfcnet.View, random *rand.Rand) {
	side := int(v.Space().Size.X)
	for unit := range rts.Units.Replicas(v) {
		if unit.Owner == v.Client().Seat() && random.IntN(8) == 0 {
			to := rts.Point{X: float64(random.IntN(side)), Y: float64(random.IntN(side))}
			rts.Command(v, rts.Order{Verb: rts.Move, To: to}, unit.ID)
		}
	}
}

func (s script) snapshot(w *vfcnet.World) Snapshot {
	positions := Positions{}
	for _, kind := range s.moving {
		kind.locate(w, positions)
	}
	return Snapshot{Tick: w.Tick(), Positions: positions}
}

// received returns where the last round puts each replica.
func (s script) received(v *vfcnet.View) (seen []sighting) {
	for _, kind := range s.moving {
		seen = append(seen, kind.received(v)...)
	}
	return seen
}

// predicted returns where the client shows its avatar, if it has one.
func (s script) predicted(v *vfcnet.View) (seen []sighting) {
	for _, kind := range s.moving {
		seen = append(seen, kind.predicted(v)...)
	}
	return seen
}

// trackedKind is a [tracked], whatever its type.
type trackedKind interface {
	locate(*vfcnet.World, Positions)
	received(*vfcnet.View) []sighting
	predicted(*vfcnet.View) []sighting
}

// tracked reads the positions of one kind's objects.
type tracked[T any] struct{ kind *vfcnet.Kind[T] }

func (k tracked[T]) locate(w *vfcnet.World, into Positions) {
	for object := range k.kind.All(w) {
		into[object.ID] = object.Pos
	}
}

func (k tracked[T]) received(v *vfcnet.View) (seen []sighting) {
	for replica := range k.kind.Replicas(v) {
		pos, _ := v.Received(replica.ID)
		seen = append(seen, sighting{id: replica.ID, tick: float64(v.RoundTick()), pos: pos})
	}
	return seen
}

func (k tracked[T]) predicted(v *vfcnet.View) []sighting {
	avatar, ok := k.kind.Avatar(v)
	if !ok {
		return nil
	}
	return []sighting{{id: avatar.ID, tick: v.Tick(), pos: avatar.Pos}}
}

// digests hashes all that clients make from a seed, unexported fields included. Asteroids makes nothing: its planets are sent.
func digests(seeds uint32) map[string]string {
	all := map[string]string{}
	for seed := range seeds {
		all[fmt.Sprint("the maze of seed ", seed)] = digest(pacman.NewMaze(seed))
		for _, size := range []terrain.Size{terrain.Small, terrain.Medium, terrain.Large} {
			all[fmt.Sprintf("the map for %d of seed %d", size, seed)] = digest(terrain.Generate(size, seed))
		}
	}
	return all
}

// digest hashes a value as it is printed. Different floats never print alike.
func digest[T pacman.Maze | terrain.Map](generated *T) string {
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, *generated)))
}
