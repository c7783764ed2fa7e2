package vfcnet

import (
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// A mayfly starts near a player and soon dies, often just past a border.
type mayfly struct{ Dies int }

var mayflies = NewKind[mayfly]("mayfly")

func (r ramble) breed() {
	for o := range mayflies.All(r.World) {
		o.Pos = r.Space().Fold(o.Pos.Add(o.Vel.Scale(TickSeconds)))
		if r.Tick() >= o.State.Dies {
			o.Remove()
		}
	}
	for o := range ramblers.All(r.World) {
		if o.Owner != 0 && r.Tick()%2 == 0 {
			body := Body{Pos: o.Pos, Vel: deadreckon.Polar(200, 7*r.Rand().Float64())}
			mayflies.Spawn(r.World, body, mayfly{Dies: r.Tick() + 3 + r.Rand().IntN(12)})
		}
	}
}

func TestWhatIsDestroyedNeverComesBack(t *testing.T) {
	for _, loss := range []float64{0, 0.05} {
		r := newRambles(t, phi.Predictive, 3, 3, 12)
		deaths := 0
		for i, c := range r.clients {
			dead := map[ID]bool{}
			mayflies.Listen(c, func(change Change, o Replica[mayfly]) {
				if change == Entered && dead[o.ID] {
					t.Errorf("with a loss of %v, client %d has %d back at tick %d", loss, i, o.ID, c.View().RoundTick())
				} else if change == Destroyed {
					dead[o.ID] = true
					deaths++
				}
			})
		}
		r.late = loss > 0
		r.loss = loss
		r.run(20 * time.Second)
		r.whole()
		if deaths < 5000 {
			t.Errorf("only %d deaths were seen", deaths)
		}
	}
}
