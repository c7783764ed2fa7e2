package rts

// Type is a type of unit or building.
type Type uint8

// The types. Those from Headquarters on are buildings.
const (
	None Type = iota
	Worker
	Trooper
	Lancer
	Raider
	Tank
	Headquarters
	Barracks
	Factory
	Turret
	types
)

// Stats are a type's figures. Times are in ticks and distances in tiles.
type Stats struct {
	Name string
	// maker is the building that trains it, or for a building, one that it requires.
	maker Type
	// Cost is in ore, and Time is how long it takes to train or build.
	Cost, Time int
	Health     int
	speed      float64 // tiles a second
	// sight is how far it sees, and Range is how far it fires.
	sight, Range float64
	// damage is what one shot does, and Reload is the time between shots.
	damage, Reload int
	// Counters is the type to which it does three times the damage.
	Counters Type
	// Side is a building's width in tiles.
	Side int
}

// counterFactor multiplies the damage done to a countered type.
const counterFactor = 3

// MaxUnits is the most units that a player may have, those in training included.
const MaxUnits = 100

// unitRadius is half the distance that units keep between them.
const unitRadius = 0.4

// The four fighting units counter each other in a ring.
var table = [types]Stats{
	//             name, maker, cost, time, health, speed, sight, range, damage, reload, counters, side
	Worker:       {"Worker", Headquarters, 50, 9 * second, 50, 3, 6, 1, 3, 50, None, 0},
	Trooper:      {"Trooper", Barracks, 50, 9 * second, 80, 2.6, 8, 4, 5, 40, Lancer, 0},
	Lancer:       {"Lancer", Barracks, 80, 12 * second, 80, 2.4, 8, 5.5, 15, 80, Tank, 0},
	Raider:       {"Raider", Factory, 100, 13 * second, 150, 4.2, 9, 3.5, 6, 30, Trooper, 0},
	Tank:         {"Tank", Factory, 180, 20 * second, 380, 2.2, 8, 5, 32, 90, Raider, 0},
	Headquarters: {"Headquarters", None, 400, 40 * second, 2400, 0, 9, 0, 0, 0, None, 3},
	Barracks:     {"Barracks", None, 150, 22 * second, 800, 0, 7, 0, 0, 0, None, 3},
	Factory:      {"Factory", Barracks, 220, 30 * second, 1000, 0, 7, 0, 0, 0, None, 3},
	Turret:       {"Turret", Barracks, 120, 18 * second, 450, 0, 9, 6, 16, 40, None, 2},
}

// Stats returns the type's figures, which are all zero for what is not a type. They must not be changed.
func (t Type) Stats() *Stats {
	if t >= types {
		t = None
	}
	return &table[t]
}

// IsBuilding reports whether it is a type of building.
func (t Type) IsBuilding() bool { return t.Stats().Side > 0 }

// Trains returns the units that a type of building makes.
func (t Type) Trains() (units []Type) {
	for u := Worker; u < Headquarters; u++ {
		if u.Stats().maker == t {
			units = append(units, u)
		}
	}
	return units
}

// damageTo returns what one hit takes off a target.
func (t Type) damageTo(target Type) int {
	if s := t.Stats(); s.Counters == target {
		return counterFactor * s.damage
	}
	return t.Stats().damage
}
