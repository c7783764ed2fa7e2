package vfcnet

import (
	"errors"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// The shop is a game for tests of requests and results. A price depends on where
// the buyer stands, so a rollback of their controls changes the rules' answers.

type shopOrder struct {
	Number int
	Note   string `vfc:"bytes=8"`
}

// shopSale is a reply, a result, and an entry in the buyer's log.
type shopSale struct {
	Seat          Seat
	Number, Price int
	Refused       bool
}

// shopper is an avatar that keeps the requests which the rules have handled for it.
type shopper struct {
	Bought int
	log    []shopSale
}

var (
	shoppers    = NewKind[shopper]("shopper")
	shopBuy     = NewRequest[shopOrder, shopSale]("buy")
	shopHaggle  = NewRequest[shopOrder, shopSale]("haggle") // refused at an odd price
	shopEcho    = NewRequest[shopOrder, shopOrder]("echo")  // answered with its note twice
	shopClose   = NewRequest[struct{}, struct{}]("close")
	shopIgnored = NewRequest[struct{}, struct{}]("ignored")
	shopSales   = NewResult[shopSale]("sale")
	shopVisits  = NewResult[string]("visit")
)

type shopRules struct{ *World }

func (r shopRules) Join(p *Player) {
	p.Avatar = shoppers.Spawn(r.World, Body{Pos: Vec{X: 100, Y: 100}, Owner: p.Seat}, shopper{}).ID
	shopVisits.Emit(r.World, "join")
}

func (r shopRules) Leave(*Player) { shopVisits.Emit(r.World, "leave") }

func (r shopRules) Step() {
	for _, p := range r.Players() {
		if r.game.Input != nil {
			walkShopper(shoppers.Get(r.World, p.Avatar), errands.Held(p), 0)
		}
	}
	shopBuy.Handle(r.World, func(p *Player, order shopOrder) (shopSale, error) { return r.sell(p, order, false) })
	shopHaggle.Handle(r.World, func(p *Player, order shopOrder) (shopSale, error) { return r.sell(p, order, true) })
	shopEcho.Handle(r.World, func(_ *Player, order shopOrder) (shopOrder, error) {
		return shopOrder{Note: order.Note + order.Note}, nil
	})
	shopClose.Handle(r.World, func(*Player, struct{}) (struct{}, error) {
		shopVisits.Emit(r.World, "close")
		r.End(Outcome{})
		return struct{}{}, nil
	})
}

func (r shopRules) sell(p *Player, order shopOrder, haggles bool) (shopSale, error) {
	avatar := shoppers.Get(r.World, p.Avatar)
	sale := shopSale{Seat: p.Seat, Number: order.Number, Price: int(avatar.Pos.X * 64)}
	sale.Refused = haggles && sale.Price%2 == 1
	avatar.State.log = append(avatar.State.log, sale)
	if sale.Refused {
		return sale, errors.New("no deal")
	}
	avatar.State.Bought++
	shopSales.Emit(r.World, sale)
	return sale, nil
}

func walkShopper(avatar *Object[shopper], in errand, _ int) {
	avatar.Vel.X = float64(in.X)
	avatar.Pos = errandSpace.Fold(avatar.Pos.Add(avatar.Vel.Scale(TickSeconds)))
}

// shopBot buys one thing after another, with numbers below 0. It panics on a reply that is not its own.
type shopBot struct {
	view   *View
	number int
	call   *Call[shopSale]
}

func (b *shopBot) Think() {
	if b.call != nil {
		if !b.call.Done() {
			return
		}
		if sale, err := b.call.Result(); err == nil && sale.Number != b.number {
			panic("a bot has got the reply to another request")
		}
	}
	b.number--
	b.call = shopBuy.Send(b.view.Client(), shopOrder{Number: b.number})
}

func shopGame() *Game {
	return &Game{
		Name: "shop", Seats: 4, Kinds: []Declaration{shoppers}, Input: errands,
		Requests: []RequestDeclaration{shopBuy, shopHaggle, shopEcho, shopClose, shopIgnored},
		Seamless: &Seamless{Reach: 40, Speed: 200},
		NewRules: func(w *World) Rules { return shopRules{w} },
		NewBot:   func(v *View, _ uint64) Bot { return &shopBot{view: v} },
		Layout: func(Setup) Layout {
			return Layout{
				Space: errandSpace, Precision: 0.125, Avatar: Steer(shoppers, errands, walkShopper),
				Phi:  phi.Phi{{Kinds: Names(shoppers), Zones: ring(100, phi.Exact(0))}},
				Sync: Sync{Rollback: 200 * time.Millisecond, Reach: 1000},
			}
		},
	}
}

// shopLog returns the requests that the worlds have handled for a seat, in order.
func shopLog(seat Seat, worlds ...*World) (log []shopSale) {
	for _, w := range worlds {
		for o := range shoppers.All(w) {
			if o.Owner == seat {
				log = slices.Concat(log, o.State.log)
			}
		}
	}
	return log
}
