package vfcnet

import (
	"errors"
	"testing"
	"time"
)

func (r *rig) joinFrom(address string, join Join) *Client {
	c := r.connectFrom(address, join)
	r.run(moment)
	return c
}

func TestAKickHoldsForThePlayerAndNotForTheAddress(t *testing.T) {
	const home, elsewhere = "192.0.2.1", "192.0.2.2"
	serving(t, swarmConfig{}, func(t *testing.T, r *rig) {
		ann := r.connect(Join{Name: "Ann"})
		nameless := r.joinFrom(home, Join{})
		ann.Kick(nameless.Seat())
		r.run(moment)
		bob := r.joinFrom(home, Join{Name: "Bob"})
		bob.SetProfile("Rob", 0, 0)
		ann.ChooseGame("duel")
		r.run(moment)
		ann.Kick(bob.Seat())
		r.run(moment)
		for _, try := range []struct {
			who, address string
			join         Join
			want         error
		}{
			{"Bob again", home, Join{Name: "Bob"}, ErrKicked},
			{"Bob by his later name", home, Join{Name: "Rob"}, ErrKicked},
			{"Bob as a spectator", home, Join{Name: "Ｂｏｂ", Spectate: true}, ErrKicked},
			{"Bob's ticket", elsewhere, Join{Name: "Eve", Ticket: bob.Ticket()}, ErrKicked},
			{"the nameless player's ticket", home, Join{Ticket: nameless.Ticket(), Spectate: true}, ErrKicked},
			{"Bob's sister", home, Join{Name: "Cat"}, nil},
			{"another with no name", home, Join{}, nil},
			{"another Bob", elsewhere, Join{Name: "Bob"}, nil},
		} {
			try.join.Match = "1"
			c := r.joinFrom(try.address, try.join)
			if !errors.Is(c.Err(), try.want) || c.Joined() != (try.want == nil) {
				t.Errorf("%s got %v, want %v", try.who, c.Err(), try.want)
			}
			c.Close()
			r.run(moment)
		}
		if c := r.joinFrom(home, Join{Name: "Bob", Ticket: bob.Ticket()}); c.Status().Match != "2" {
			t.Errorf("asking for any match, Bob got %q (%v)", c.Status().Match, c.Err())
		}
	})
}

func TestAKickReachesAPlayerWhoIsAwayAndOutlivesACheckpoint(t *testing.T) {
	sim, c := company(t, swarmConfig{}.game(), "Ann", "Bob")
	sim.Advance(time.Second)
	sim.Stall(c[1], true)
	must(sim.Migrate())(t)
	sim.Advance(time.Second)
	c[0].Kick(2)
	sim.Advance(moment)
	must(sim.Migrate())(t)
	sim.Stall(c[1], false)
	sim.Advance(2 * time.Second)
	if !errors.Is(c[1].Err(), ErrKicked) {
		t.Errorf("Bob came back to %v", c[1].Err())
	}
	if _, err := sim.Join(Join{Name: "Bob"}, 0); !errors.Is(err, ErrKicked) {
		t.Errorf("Bob joined again, with %v", err)
	}
}
