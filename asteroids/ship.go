package asteroids

import (
	"math"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// MaxTurn is a ship's fastest turn, in degrees a tick: about in three quarters of a second.
const MaxTurn = 5

// JumpGap is the time between hyperspace jumps, in ticks.
const JumpGap = 5 * second

const (
	acceleration = 420  // units/s²: across the screen from rest in under three seconds
	topSpeed     = 420  // units/s
	drag         = 0.25 // share of its speed that a ship loses each second: it glides, but not for ever
	restSpeed    = 6    // units/s below which a gliding ship stops

	fireGap      = 13 // ticks between shots
	rapidFireGap = 6
	respawnTime  = 2 * second
	safeTime     = 3 * second
)

// Controls are the state of a player's stick and buttons.
type Controls struct {
	// Turn is in degrees a tick, up to MaxTurn either way. Positive is clockwise on screen.
	Turn               int8
	Thrust, Fire, Jump bool
}

// Ship is a player's avatar. It stays in the world while it is dead, as the pivot.
type Ship struct {
	// Heading is in degrees, from 0 to 359, clockwise on screen from the right.
	Heading      int
	Thrust, Dead bool
	// Fired and Jumped are when it last did so.
	Fired, Jumped int
	// Returns is when a dead ship comes back, or 0 if it has no life to come back with.
	Returns int
	// Safe is when its protection after a spawn or a jump ends. The others are when its powers do.
	Safe, Shield, Spread, Rapid int
}

// Angle returns the heading in radians.
func (s Ship) Angle() float64 { return float64(s.Heading) * math.Pi / 180 }

func (s Ship) protected(tick int) bool { return tick < s.Safe || tick < s.Shield }

// fly moves a ship for one tick. The server and the client's prediction both call it. It only records a shot or a
// jump; the rules then carry them out.
func fly(space deadreckon.Space, s *ship, in Controls, tick int) {
	state := &s.State
	if state.Dead {
		return
	}
	turn := int(max(-MaxTurn, min(MaxTurn, in.Turn)))
	state.Heading = (state.Heading + turn + 360) % 360
	state.Thrust = in.Thrust
	before := s.Vel
	s.Vel = s.Vel.Scale(1 - drag*vfcnet.TickSeconds)
	if in.Thrust {
		s.Vel = s.Vel.Add(deadreckon.Polar(acceleration*vfcnet.TickSeconds, state.Angle()))
	}
	switch speed := s.Vel.Len(); {
	case speed > topSpeed:
		s.Vel = s.Vel.Scale(topSpeed / speed)
	case speed < restSpeed && !in.Thrust:
		s.Vel = vfcnet.Vec{}
	}
	s.Pos = space.Fold(s.Pos.Add(s.Vel.Scale(vfcnet.TickSeconds)))

	// Thrust across its path bends a fast ship into something like a circle.
	s.Engine = vfcnet.Linear
	s.Turn = 0
	bend := math.Atan2(before.Cross(s.Vel), before.Dot(s.Vel)) / vfcnet.TickSeconds
	if math.Abs(bend) > 0.2 && before.Len() > topSpeed/4 {
		s.Engine = vfcnet.Circular
		s.Turn = bend
	}

	gap := fireGap
	if tick < state.Rapid {
		gap = rapidFireGap
	}
	if in.Fire && tick >= state.Fired+gap {
		state.Fired = tick
	}
	if in.Jump && tick >= state.Jumped+JumpGap {
		state.Jumped = tick
	}
}

func (r *rules) stepShip(s *ship) {
	tick := r.Tick()
	if s.State.Dead {
		if s.State.Returns != 0 && tick >= s.State.Returns {
			r.launch(s)
		}
		return
	}
	fly(r.Space(), s, Input.Held(r.Player(s.Owner)), tick)
	if s.State.Fired == tick {
		r.fire(s)
	}
	if s.State.Jumped == tick {
		Blasts.Emit(r.World, s.Pos, Blast{Of: AWarp, By: s.Owner})
		s.Teleport(r.emptyPlace(s.Pos, 450, 800))
		s.Vel = vfcnet.Vec{}
		s.State.Safe = max(s.State.Safe, tick+second/2)
	}
}

// launch spawns a ship in an empty place near the others: beside its team, or just out of its rivals' sight.
func (r *rules) launch(s *ship) {
	near, far := 650.0, 1000.0
	if r.coop {
		near, far = 120, 380
	}
	anchor := r.Space().Size.Scale(0.5)
	if other := r.randomShip(); other != nil {
		anchor = other.Pos
	}
	if len(r.Players()) > maxSmallMatch || (r.endless && r.Rand().IntN(maxSmallMatch/2) < len(r.Players())-2) {
		anchor = r.anywhere() // With many players, any place is near to someone.
		if _, _, seamless := r.Share(); seamless && !s.State.Dead {
			// One node seats all newcomers, and they must not all stay on it.
			anchor = vfcnet.Vec{X: r.between(0, r.Space().Size.X), Y: r.between(0, r.Space().Size.Y)}
		}
	}
	s.Teleport(r.emptyPlace(anchor, near, far))
	s.Vel = vfcnet.Vec{}
	facing := int(r.Space().Delta(s.Pos, anchor).Angle()*180/math.Pi+360) % 360
	s.State = Ship{Heading: facing, Jumped: -JumpGap, Safe: max(r.Tick(), r.opens) + safeTime}
}

func (r *rules) kill(s *ship, by Thing, killer vfcnet.Seat) {
	if s.State.Dead || s.State.protected(r.Tick()) || forwardIfForeign(r, s, remoteHit{Of: by, By: killer}) {
		return
	}
	s.Vel = vfcnet.Vec{}
	s.Turn = 0
	s.Engine = vfcnet.Linear
	s.State = Ship{Heading: s.State.Heading, Dead: true}
	if r.spendLife() {
		s.State.Returns = r.Tick() + respawnTime
	}
	Blasts.Emit(r.World, s.Pos, Blast{Of: AShip, By: s.Owner})
	Kills.Announce(r.World, Kill{Victim: s.Owner, Killer: killer, By: by})
	r.award(killer, AShip)
}
