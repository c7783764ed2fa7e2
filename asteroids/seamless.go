package asteroids

import (
	"github.com/vfc-arcade/arcade/vfcnet"
)

// remoteHits carry hits on an object to the node that owns it.
var remoteHits = vfcnet.NewMessage[remoteHit]()

// remoteHit is a hit or a touch that one node reports to the node that owns the object.
type remoteHit struct {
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
	return &vfcnet.Seamless{Reach: (ShotSpeed + topSpeed) * shotLife * vfcnet.TickSeconds, Speed: topSpeed, Message: remoteHits}
}

// applyRemoteHits applies the hits that other nodes have reported on this node's objects.
func (r *rules) applyRemoteHits() {
	for id, b := range remoteHits.Received(r.World) {
		if o := Rocks.Get(r.World, id); o != nil {
			r.split(o, b.By, vfcnet.Vec{X: 1}.Rotate(b.Angle))
		} else if o := Mines.Get(r.World, id); o != nil {
			r.explode(o, b.By)
		} else if o := Saucers.Get(r.World, id); o != nil {
			r.damage(o, b.By, b.Hits)
		} else if o := Pickups.Get(r.World, id); o != nil {
			o.Remove()
			r.grantPower(b.Ship, o.State.Power)
		} else if o := Planets.Get(r.World, id); o != nil {
			o.State.lost[b.Hits%minesPerPlanet] = true
		} else if o := Ships.Get(r.World, id); o != nil && b.Power != 0 {
			r.grantPower(id, b.Power-1)
		} else if o != nil {
			r.kill(o, b.Of, b.By)
		}
	}
}

// forwardIfForeign reports whether another node owns an object, and if so sends the hit to that node.
func forwardIfForeign[T any](r *rules, o *vfcnet.Object[T], b remoteHit) bool {
	if o.Foreign() {
		remoteHits.Send(r.World, o.ID, b)
	}
	return o.Foreign()
}
