package vfcnet_test

import (
	"errors"
	"fmt"
	"log"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

type (
	Purse    struct{ Gold int }
	Purchase struct{ Apples int }
	Receipt  struct{ GoldLeft int }
	Savings  struct {
		Name string
		Gold int
	}
)

var (
	purses  = vfcnet.NewKind[Purse]("purse")
	buy     = vfcnet.NewRequest[Purchase, Receipt]("buy")
	savings = vfcnet.NewResult[Savings]("savings")
)

type market struct{ *vfcnet.World }

func (m market) Join(p *vfcnet.Player) {
	p.Avatar = purses.Spawn(m.World, vfcnet.Body{Owner: p.Seat}, Purse{Gold: 5}).ID
}

func (m market) Leave(p *vfcnet.Player) {
	purse := purses.Get(m.World, p.Avatar)
	savings.Emit(m.World, Savings{Name: p.Identity.Name, Gold: purse.State.Gold})
	purse.Remove()
}

func (m market) Step() { buy.Handle(m.World, m.sell) }

func (m market) sell(p *vfcnet.Player, order Purchase) (Receipt, error) {
	purse := purses.Get(m.World, p.Avatar)
	if order.Apples < 1 || order.Apples > purse.State.Gold {
		return Receipt{}, errors.New("you cannot afford that")
	}
	purse.State.Gold -= order.Apples
	return Receipt{GoldLeft: purse.State.Gold}, nil
}

var marketGame = &vfcnet.Game{
	Name: "market", Seats: 4, Kinds: []vfcnet.Declaration{purses}, Requests: []vfcnet.RequestDeclaration{buy},
	NewRules: func(w *vfcnet.World) vfcnet.Rules { return market{w} },
	Layout: func(vfcnet.Setup) vfcnet.Layout {
		return vfcnet.Layout{
			Space: deadreckon.Space{Size: vfcnet.Vec{X: 10, Y: 10}}, Precision: 1,
			Phi: phi.Phi{{Kinds: vfcnet.Names(purses), Zones: []phi.Zone{phi.Ring(10, 0, 0, 0, 1)}}},
		}
	},
}

// The rules accept one purchase, and refuse the next.
func ExampleRequest() {
	sim, err := vfcnet.NewSimulation(marketGame, vfcnet.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	ann, _ := sim.Join(vfcnet.Join{Name: "Ann", Start: true}, 100*time.Millisecond)
	sim.Advance(time.Second)

	first := buy.Send(ann, Purchase{Apples: 3})
	second := buy.Send(ann, Purchase{Apples: 3})
	for !second.Done() {
		sim.Advance(vfcnet.Tick)
	}

	receipt, _ := first.Result()
	fmt.Println(receipt.GoldLeft, "gold left")
	if _, err := second.Result(); errors.Is(err, vfcnet.ErrRefused) {
		fmt.Println("refused:", err)
	}
	// Output:
	// 2 gold left
	// refused: you cannot afford that
}

// The rules hand out what a player has when they leave. A server takes the same function as [vfcnet.Config.OnResult].
func ExampleResult() {
	sim, err := vfcnet.NewSimulation(marketGame, vfcnet.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	sim.OnResult(func(d vfcnet.Delivery) {
		if saved, ok := savings.Read(d); ok {
			fmt.Println(saved.Name, "leaves with", saved.Gold, "gold")
		}
	})
	ann, _ := sim.Join(vfcnet.Join{Name: "Ann", Start: true}, 0)
	sim.Advance(time.Second)
	ann.Close()
	sim.Advance(time.Second)
	// Output: Ann leaves with 5 gold
}
