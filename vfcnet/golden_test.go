package vfcnet

import (
	"encoding/hex"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/clone"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
)

// picture describes a client's replicas in one line, to a tenth of a unit.
func picture(c *Client) string {
	v := c.view
	var held []string
	for _, r := range v.replicas.byID {
		at := v.interpolator.received(r, v.RoundTick())
		held = append(held, fmt.Sprintf("%d:%d@%.1f,%.1f%v", r.ID, r.Kind, at.X+0.001, at.Y+0.001, r.Fields))
	}
	slices.Sort(held)
	return fmt.Sprint("= tick ", v.RoundTick(), ": ", held)
}

// Each file holds all that a server of protocol version 1 sent to one client, one message on each line.
// A line that starts with "=" gives the client's replicas at that point. The files pin the rounds' bit format.
func TestGoldenSessions(t *testing.T) {
	for _, model := range []string{"predictive", "reckon"} {
		game := swarmConfig{space: deadreckon.Space{Size: flat.Size, Wrap: true}}.game()
		c := newClient(Join{Games: []*Game{game}}, transport.NewClientConn(transport.Discard{}))
		pictures := 0
		for i, line := range strings.Split(strings.TrimSpace(string(must(os.ReadFile("testdata/version1-"+model+".txt"))(t))), "\n") {
			line = strings.TrimSpace(line)
			if line[0] != '=' {
				fails(t, c.receive(must(hex.DecodeString(line))(t)), nil)
				continue
			}
			pictures++
			if picture(c) != line {
				t.Fatalf("%s, line %d:\ngot  %s\nwant %s", model, i+1, picture(c), line)
			}
		}
		expect(t, "pictures", pictures, 5)
	}
}

// The file is the checkpoint of a node that ran a whole world with two players.
func TestAReleasedShareOfAWorldOpensWhole(t *testing.T) {
	data := must(os.ReadFile("testdata/version1-share.checkpoint"))(t)
	r := newRambles(t, nil, 1, 1, 0)
	if lost := clone.Lost[shardState](data, r.nodes[0].types); lost != nil {
		t.Errorf("it loses %v", lost)
	}
	fails(t, r.nodes[0].loadDeadNode("old", data), nil)
	objects, players := 0, 0
	for _, p := range r.nodes[0].ledger.Checkpoint("old").Owned {
		if state, is := p.state.(rambler); is && state.secret == p.id && state.Steps > 0 && p.motion.Vel.Len() > 199 {
			objects++
		}
		if p.session != nil && p.session.token != "" {
			players++
		}
	}
	expect(t, "objects and players", [2]int{objects, players}, [2]int{rambling + 2, 2})
}
