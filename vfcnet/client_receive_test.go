package vfcnet

import (
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

func TestAClientPassesOverWhatALaterServerAdds(t *testing.T) {
	sim, client := playing(t, ringing, phi.Predictive, 0)
	sim.Advance(time.Second)
	longer := append(wire.Encode(&wire.Chat{Text: "Welcome"}), 7)
	longer[2]++ // the body's length
	for _, message := range [][]byte{{0x92, 127, 0x91, 1}, longer} {
		if err := client.receive(message); err != nil {
			t.Errorf("%x: %v", message, err)
		}
	}
	if chat := client.Chat(); len(chat) == 0 || chat[len(chat)-1].Text != "Welcome" {
		t.Errorf("the chat is %+v", chat)
	}
	if err := client.receive([]byte{0x92, 127, 0x91}); err == nil {
		t.Error("a message that is cut short was taken")
	}
}
