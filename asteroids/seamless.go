package asteroids

import "github.com/vfc-arcade/arcade/vfcnet"

// blows carry to another node what has happened to one of its objects.
var blows = vfcnet.NewMessage[blow]()

type blow struct {
	// Of and By are the cause, as a [Kill] has them.
	Of Thing
	By vfcnet.Seat
	// Angle is the way in which a rock was struck, and Hits the damage to a saucer or the place of a planet's mine.
	Angle float64 `vfc:"step=0.01"`
	Hits  int
	// Ship, when set, has touched a pickup. Its owner answers the ship with Power, counted from 1.
	Ship  vfcnet.ID
	Power Power
}

func seamless() *vfcnet.Seamless {
	return &vfcnet.Seamless{Reach: (ShotSpeed + topSpeed) * shotLife * vfcnet.TickSeconds, Speed: topSpeed, Message: blows}
}

// takeBlows does to this node's objects what has been done to their replicas elsewhere.
func (r *rules) takeBlows() {
	for id, b := range blows.Received(r.World) {
		if o := Rocks.Get(r.World, id); o != nil {
			r.split(o, b.By, vfcnet.Vec{X: 1}.Rotate(b.Angle))
		} else if o := Mines.Get(r.World, id); o != nil {
			r.explode(o, b.By)
		} else if o := Saucers.Get(r.World, id); o != nil {
			r.damage(o, b.By, b.Hits)
		} else if o := Pickups.Get(r.World, id); o != nil {
			o.Remove()
			r.empower(b.Ship, o.State.Power)
		} else if o := Planets.Get(r.World, id); o != nil {
			o.State.lost[b.Hits%minesAPlanet] = true
		} else if o := Ships.Get(r.World, id); o != nil && b.Power != 0 {
			r.empower(id, b.Power-1)
		} else if o != nil {
			r.kill(o, b.Of, b.By)
		}
	}
}

// foreign reports whether an object is another node's, and if so sends that node the blow.
func foreign[T any](r *rules, o *vfcnet.Object[T], b blow) bool {
	if o.Foreign() {
		blows.Send(r.World, o.ID, b)
	}
	return o.Foreign()
}
