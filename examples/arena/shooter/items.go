package shooter

import (
	"errors"
	"fmt"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// Item is something to pick up, buy or use.
type Item uint8

// The items. A coin turns into credits at once, and the others go into the pack.
const (
	Medkit Item = iota
	Shield
	Rapid
	Coin
)

// Slots is how many items a pack holds. It is the max in the tag of Pack.Items.
const Slots = 4

// Wares is what the shop sells, by Item.
var Wares = [...]struct {
	Name, Effect string
	Price        int
}{
	Medkit: {"Medkit", "Restores 60 health", 20},
	Shield: {"Shield", "Half damage for 12 seconds", 30},
	Rapid:  {"Rapid fire", "Twice the shots for 12 seconds", 50},
}

// Order names the item in a request.
type Order struct{ Item Item }

// buy answers a request. The client is untrusted, so the item may be any number.
func (w rules) buy(p *vfcnet.Player, order Order) (struct{}, error) {
	pack := w.pack(p)
	switch {
	case int(order.Item) >= len(Wares):
		return struct{}{}, errors.New("that is not for sale")
	case len(pack.Items) == Slots:
		return struct{}{}, errors.New("your pack is full")
	case pack.Credits < Wares[order.Item].Price:
		return struct{}{}, fmt.Errorf("you need %d more credits", Wares[order.Item].Price-pack.Credits)
	}
	pack.Credits -= Wares[order.Item].Price
	pack.Items = append(pack.Items, order.Item)
	return struct{}{}, nil
}

func (w rules) use(p *vfcnet.Player, order Order) (struct{}, error) {
	pack := w.pack(p)
	f := &w.fighter(p).State
	slot := slices.Index(pack.Items, order.Item)
	switch {
	case slot < 0 || f.Health <= 0:
		return struct{}{}, errors.New("you cannot use that now")
	case order.Item == Shield:
		f.Shield = max(f.Shield, w.Tick()) + 12*second
	case order.Item == Rapid:
		f.Rapid = max(f.Rapid, w.Tick()) + 12*second
	case f.Health == fullHealth:
		return struct{}{}, errors.New("you are not hurt")
	default:
		f.Health = min(fullHealth, f.Health+60)
	}
	pack.Items = slices.Delete(pack.Items, slot, slot+1)
	return struct{}{}, nil
}

// collect takes the pick-ups that a player stands on.
func (w rules) collect(p *vfcnet.Player) {
	pack := w.pack(p)
	at := w.fighter(p).Pos
	for pickup := range Pickups.All(w.World) {
		switch {
		case w.Tick() < pickup.State.Back || pickup.Pos.Sub(at).Len() > 0.7 || !pack.takes(pickup.State.Item):
			continue
		case pickup.State.Item == Coin:
			pack.Credits += 10
		default:
			pack.Items = append(pack.Items, pickup.State.Item)
		}
		pickup.State.Back = w.Tick() + 15*second
		Chimes.Emit(w.World, pickup.Pos, struct{}{})
	}
}

func (p Pack) takes(item Item) bool { return item == Coin || len(p.Items) < Slots }

// PackOf returns a client's pack, which is the only one that it is sent.
func PackOf(v *vfcnet.View) Pack {
	for pack := range Packs.Replicas(v) {
		return pack.State
	}
	return Pack{}
}
