package gateway

import (
	"slices"
	"testing"
)

// transcript is a connection that notes what it is sent.
type transcript []string

func (t *transcript) Send(message []byte) { *t = append(*t, string(message)) }
func (t *transcript) Close()              { *t = append(*t, "closed") }

func TestMessagesKeepTheirOrderWhenAPlayerChangesNodes(t *testing.T) {
	var client, player transcript
	var inFlight []func()
	var visit *Visit
	nodes := map[string]*Gateway{}
	send := func(node string, r *Relay) bool {
		inFlight = append(inFlight, func() { nodes[node].Receive(r) })
		return true
	}
	deliverNewestFirst := func() {
		for len(inFlight) > 0 {
			deliver := inFlight[len(inFlight)-1]
			inFlight = inFlight[:len(inFlight)-1]
			deliver()
		}
	}
	nodes["edge"] = New("edge", send, func(r *Relay) { send("old", r) })
	nodes["old"] = New("old", send, func(r *Relay) { visit = nodes["old"].NewVisit(FirstVisit(r.Key)) })
	nodes["new"] = New("new", send, nil)

	guest := nodes["edge"].Admit(&client, []byte("join"))
	nodes["edge"].FromGuest(guest, []byte("early"))
	deliverNewestFirst()
	visit.Accept(player.Send)
	visit.Send([]byte("welcome"))
	deliverNewestFirst()
	nodes["edge"].Step(1, 1, nil)
	nodes["edge"].FromGuest(guest, []byte("input"))
	visit.Send([]byte("from old"))
	visit.MoveTo("new", 10)
	moved := nodes["new"].NewVisit(visit.State)
	moved.Accept(player.Send)
	moved.Send([]byte("from new"))
	deliverNewestFirst()
	nodes["edge"].NodeFailed("old")
	nodes["edge"].NodeFailed("new")

	if want := (transcript{"welcome", "from old", "from new", "closed"}); !slices.Equal(client, want) {
		t.Errorf("the client got %q, want %q", client, want)
	}
	if want := (transcript{"early", "input"}); !slices.Equal(player, want) {
		t.Errorf("the player got %q, want %q", player, want)
	}
}
