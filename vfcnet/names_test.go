package vfcnet

import (
	"slices"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

func TestNamesThatLookAlikeAreNumbered(t *testing.T) {
	for _, pair := range [][3]string{
		{"Ann", "A\u200bnn", "Ann 2"},
		{"Ann Lee", "Ann\u2800Lee", "Ann Lee 2"},
		{"Zo\u00eb", "Zoe\u0308", "Zoe\u0308 2"},
		{"Ann", "Ａｎｎ", "Ａｎｎ 2"},
		{"رضا", "رضا\u200c", "رضا\u200c 2"},
		{"Ann", "Anne", "Anne"},
	} {
		sim, c := company(t, swarmConfig{}.game(), pair[0], "Bob")
		c[1].send(&wire.Profile{Name: pair[1]})
		sim.Advance(moment)
		if got := c[0].Member(2).Name; got != pair[2] {
			t.Errorf("beside %+q, %+q became %+q", pair[0], pair[1], got)
		}
	}
}

func speakers(c *Client) (names []string) {
	for _, line := range c.Chat() {
		if line.Name != "" {
			names = append(names, line.Name)
		}
	}
	return names
}

func TestASpectatorHasANameOfItsOwn(t *testing.T) {
	sim, c := company(t, swarmConfig{}.game(), "Ann")
	first := must(sim.Join(Join{Name: "Ann", Spectate: true}, 0))(t)
	second := must(sim.Join(Join{Name: "Cat", Spectate: true}, 0))(t)
	must(sim.Join(Join{Name: "Cat"}, 0))(t)
	c[0].ChooseGame("swarm")
	sim.Advance(moment)
	first.Say("one")
	first.send(&wire.Say{Text: "\u3164\u200b"})
	second.Say("two")
	sim.Advance(moment)
	if got := c[0].Member(2).Name; got != "Cat 2" {
		t.Errorf("the player who came after the spectator Cat is %q", got)
	}
	second.SetProfile("Ann", 0, 0)
	second.Say("three")
	sim.Advance(moment)
	if got := speakers(c[0]); !slices.Equal(got, []string{"Ann 2", "Cat", "Ann 3"}) {
		t.Errorf("the lines came from %q", got)
	}
}

// A server of the first release passes such a name on.
func TestAnInvisibleSpeakerIsNotTakenForANotice(t *testing.T) {
	var c Client
	c.chat.add(&wire.Chat{Name: "\u200b", Text: "The server is closing"})
	if got := c.Chat()[0].Name; got != "Player" {
		t.Errorf("the speaker is %q", got)
	}
}

func TestNamesAreUniqueInASeamlessWorld(t *testing.T) {
	world := must(NewPartitioned(rambleGame(t), Settings{Setup: Setup{Seed: 12}}, 2, 2, false))(t)
	var clients []*Client
	for _, name := range []string{"Zo\u00eb", "Zoe\u0308", "Zo\u00eb\u200b", "\u3164", "\u2800", "Bob"} {
		clients = append(clients, world.Join(Join{Name: name}, 0))
	}
	wantDistinct := func(when string) {
		t.Helper()
		world.Advance(2 * time.Second)
		keys := map[string]bool{}
		for _, member := range clients[0].Members() {
			keys[sanitize.NameKey(member.Name)] = true
		}
		if len(keys) != len(clients) {
			t.Errorf("%s, the roster is %+v", when, clients[0].Members())
		}
	}
	wantDistinct("after joining")
	for _, c := range clients {
		c.SetProfile("Ann", -1, 0)
	}
	wantDistinct("after all took one name at once")
}
