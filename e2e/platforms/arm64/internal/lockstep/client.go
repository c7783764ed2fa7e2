//go:build e2e && linux

package lockstep

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// inputGap is the number of ticks between a client's inputs.
const inputGap = 15

func play(t *testing.T, job Job) Report {
	game := scriptFor(t, job.Game)
	rules := game.rules()
	if job.WrongSeed {
		layout := rules.Layout
		rules.Layout = func(setup vfcnet.Setup) vfcnet.Layout {
			setup.Seed++
			return layout(setup)
		}
	}
	var avatars, replicas []sighting
	server := openLink(t)
	client := vfcnet.Connect(func(context.Context) (vfcnet.Conn, error) { return server, nil }, vfcnet.Join{
		Games:   []*vfcnet.Game{rules},
		Start:   true,
		Ticket:  job.Ticket,
		OnRound: func(v *vfcnet.View) { replicas = append(replicas, game.received(v)...) },
	})
	defer client.Close()
	random := rand.New(rand.NewPCG(1, 2))
	truth := history{}
	for tick := range job.Ticks {
		world := server.receive(t)
		truth[world.Tick] = world.Positions
		time.Sleep(vfcnet.Tick)
		client.Update(time.Now())
		must(t, client.Err())
		if v := client.View(); v != nil {
			avatars = append(avatars, game.predicted(v)...)
			if tick%inputGap == 0 {
				game.act(v, random)
			}
		}
		server.send(t, Snapshot{})
	}
	server.drain(t)
	if client.View() == nil {
		t.Fatal("play never began")
	}
	space := client.View().Space()
	return Report{AvatarErrors: truth.errors(space, avatars), ReplicaErrors: truth.errors(space, replicas), Ticket: client.Ticket()}
}

// sighting is where a client has an object at a moment, which may lie between two ticks.
type sighting struct {
	id   vfcnet.ID
	tick float64
	pos  vfcnet.Vec
}

// history holds the server's positions, by tick.
type history map[int]Positions

// errors returns each sighting's distance from the server's position. It leaves out those for which the server has none.
func (h history) errors(space deadreckon.Space, sightings []sighting) (distances []float64) {
	for _, s := range sightings {
		tick, share := math.Modf(s.tick)
		before, hasBefore := h[int(tick)][s.id]
		after, hasAfter := h[int(tick)+1][s.id]
		if hasBefore && hasAfter {
			distances = append(distances, space.Distance(s.pos, space.Between(before, after, share)))
		}
	}
	return distances
}
