package shooter

import (
	"math"
	"strconv"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// Range is how far a shot flies, in tiles.
const Range = 22

const (
	second     = vfcnet.TicksPerSecond
	speed      = 4.5 // tiles a second
	radius     = 0.3 // of a fighter, for walls and for shots
	fullHealth = 100
	damage     = 20
)

// move runs on the server, and again in each client to predict its own fighter.
func (l Level) move(f *vfcnet.Object[Fighter], in Controls, tick int) {
	if f.State.Health <= 0 {
		f.Vel = vfcnet.Vec{}
		return
	}
	f.State.Heading = math.Remainder(in.Heading, 2*math.Pi)
	stick := vfcnet.Vec{X: float64(in.Forward), Y: float64(in.Right)}.Rotate(f.State.Heading)
	f.Vel = f.Vel.Scale(0.75).Add(stick.Scale(0.25 * speed / max(1, stick.Len())))
	if !l.fits(f.Pos.Add(vfcnet.Vec{X: f.Vel.X * vfcnet.TickSeconds})) {
		f.Vel.X = 0
	}
	if !l.fits(f.Pos.Add(f.Vel.Scale(vfcnet.TickSeconds))) {
		f.Vel.Y = 0
	}
	f.Pos = f.Pos.Add(f.Vel.Scale(vfcnet.TickSeconds))
	reload := second / 4
	if tick < f.State.Rapid {
		reload /= 2
	}
	if in.Fire && tick >= f.State.Fired+reload {
		f.State.Fired = tick
	}
}

// rules run only on the server.
type rules struct {
	*vfcnet.World
	level Level
}

func newRules(w *vfcnet.World) vfcnet.Rules {
	level := NewLevel(w.Setup())
	for i := range level.Side * level.Side {
		at := vfcnet.Vec{X: float64(i%level.Side) + 0.5, Y: float64(i/level.Side) + 0.5}
		if item, ok := map[byte]Item{'m': Medkit, 'c': Coin}[level.Tile(at)]; ok {
			Pickups.Spawn(w, vfcnet.Body{Pos: at}, Pickup{Item: item})
		}
	}
	return rules{w, level}
}

func (w rules) Join(p *vfcnet.Player) {
	p.FieldOfView = FieldOfView
	career, _ := strconv.Atoi(p.Identity.Data) // A bot has none, which counts as 0.
	pack := Packs.Spawn(w.World, vfcnet.Body{Owner: p.Seat, Private: true}, Pack{Credits: 30, Career: career})
	p.Avatar = Fighters.Spawn(w.World, vfcnet.Body{Pos: w.quietPlace(), Owner: p.Seat}, Fighter{Health: fullHealth, pack: pack.ID}).ID
}

func (w rules) Leave(p *vfcnet.Player) {
	Packs.Get(w.World, w.fighter(p).State.pack).Remove()
	w.fighter(p).Remove()
}

func (w rules) fighter(p *vfcnet.Player) *vfcnet.Object[Fighter] {
	return Fighters.Get(w.World, p.Avatar)
}

func (w rules) pack(p *vfcnet.Player) *Pack {
	return &Packs.Get(w.World, w.fighter(p).State.pack).State
}

func (w rules) Step() {
	Buy.Handle(w.World, w.buy)
	Use.Handle(w.World, w.use)
	for _, p := range w.Players() {
		f := w.fighter(p)
		w.level.move(f, Input.Held(p), w.Tick())
		p.Heading = f.State.Heading
		if f.State.Health > 0 {
			w.collect(p)
		} else if w.Tick() >= f.State.respawn {
			f.Teleport(w.quietPlace())
			f.State = Fighter{Health: fullHealth, Shield: w.Tick() + 2*second, pack: f.State.pack}
		}
	}
	for _, p := range w.Players() {
		if w.fighter(p).State.Fired == w.Tick() {
			w.shoot(p)
		}
	}
	if w.Tick() >= w.level.LastTick {
		w.End(vfcnet.Outcome{Headline: "Time is up", Winners: w.Leaders()})
	}
}

// shoot hurts the first fighter on the line of fire, as the fighters stood on the shooter's screen.
func (w rules) shoot(p *vfcnet.Player) {
	gun := w.fighter(p)
	aim := deadreckon.Polar(1, gun.State.Heading)
	length := min(Range, w.level.Cast(gun.Pos, aim))
	var victim *vfcnet.Object[Fighter]
	for f := range Fighters.All(w.World) {
		offset := w.AsSeen(p, &f.Body).Sub(gun.Pos)
		along := offset.Dot(aim)
		if f != gun && f.State.Health > 0 && along > 0 && along < length && math.Abs(offset.Cross(aim)) < radius {
			victim, length = f, along
		}
	}
	Shots.Emit(w.World, gun.Pos, Shot{By: p.Seat, Heading: gun.State.Heading, Length: length})
	if victim != nil {
		w.hurt(p, victim)
	}
}

func (w rules) hurt(by *vfcnet.Player, victim *vfcnet.Object[Fighter]) {
	hit := Hit{By: by.Seat, Victim: victim.Owner, Heading: w.fighter(by).State.Heading}
	Hits.Tell(w.World, hit.By, hit)
	Hits.Tell(w.World, hit.Victim, hit)
	victim.State.Health -= damage
	if w.Tick() < victim.State.Shield {
		victim.State.Health += damage / 2
	}
	if victim.State.Health > 0 {
		return
	}
	victim.State.respawn = w.Tick() + 2*second
	by.Score++
	w.pack(by).Credits += 20
	Kills.Announce(w.World, hit)
	if by.Identity.Account != "" {
		Scores.Emit(w.World, Score{Account: by.Identity.Account, Kills: 1})
	}
}

// quietPlace returns a free tile. At first it looks for one that is far from everyone, and then it asks for less.
func (w rules) quietPlace() vfcnet.Vec {
	for room := 10.0; ; room -= 0.25 {
		at := vfcnet.Vec{X: float64(w.Rand().IntN(w.level.Side)) + 0.5, Y: float64(w.Rand().IntN(w.level.Side)) + 0.5}
		free := !w.level.Wall(at)
		for f := range Fighters.All(w.World) {
			free = free && f.Pos.Sub(at).Len() > room
		}
		if free {
			return at
		}
	}
}
