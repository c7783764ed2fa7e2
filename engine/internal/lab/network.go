package lab

import (
	"time"

	"github.com/vfc-arcade/arcade/engine/internal/connection"
	"github.com/vfc-arcade/arcade/engine/internal/cycle"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/link"
)

// lossyDelay is the one-way delay of the lossy links, which gives a round trip of 100 ms.
const lossyDelay = 50 * time.Millisecond

// linkChoice is a link that the player can try.
type linkChoice struct {
	name    string
	profile *link.Profile // nil leaves the link as it was dialled
}

// The indices in linkChoices of the links that the lab has of its own.
const (
	dialledLink = iota
	lightLossLink
	heavyLossLink
	burstLossLink
)

var linkChoices = append([]linkChoice{
	dialledLink:   {name: "as it is"},
	lightLossLink: {name: "5% loss", profile: &link.Profile{Delay: lossyDelay, Loss: 0.05}},
	heavyLossLink: {name: "10% loss", profile: &link.Profile{Delay: lossyDelay, Loss: 0.1}},
	burstLossLink: {name: "loss in bursts", profile: &link.Profile{Delay: lossyDelay, Loss: 0.1, Burst: 4}},
}, namedLinks()...)

func namedLinks() (choices []linkChoice) {
	for _, name := range link.Names() {
		if profile, err := link.Parse(name); err == nil {
			choices = append(choices, linkChoice{name: name, profile: &profile})
		}
	}
	return choices
}

// network is the player's own simulated link and transport. They affect nobody else, so anyone may change them.
type network struct {
	link      *vfcnet.LinkSwitch
	transport *connection.TransportChoice
	chosen    int // in linkChoices
}

// networkState is what the player has chosen of a network.
type networkState struct {
	link      int               // in linkChoices
	transport *vfcnet.Transport // nil if the lab has not changed it
}

func (n *network) state() networkState {
	return networkState{link: n.chosen, transport: n.transport.Lab}
}

func (n *network) set(state networkState) {
	n.setLink(state.link)
	n.transport.Lab = state.transport
}

func (n *network) linkName() string { return linkChoices[n.chosen].name }

func (n *network) setLink(choice int) {
	n.chosen = choice
	n.link.Set(linkChoices[choice].profile)
}

func (n *network) stepLink(step int) { n.setLink(cycle.Step(n.chosen, step, len(linkChoices))) }

func (n *network) setTransport(transport vfcnet.Transport) { n.transport.Lab = &transport }
