package vfcnet_test

import (
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

func FuzzBadRequests(f *testing.F) { vfctest.FuzzBadClient(f, marketGame) }

// The player makes a request in every frame. Whatever the server sends, each call must end when the client does.
func FuzzBadReplies(f *testing.F) {
	player := func(t *testing.T, dial vfcnet.Dialer, join vfcnet.Join) func() error {
		t.Helper()
		c := vfcnet.Connect(dial, join)
		var calls []*vfcnet.Call[Receipt]
		t.Cleanup(func() {
			c.Close()
			for i, call := range calls {
				if _, err := call.Result(); !call.Done() {
					t.Errorf("call %d has not ended: %v", i, err)
				}
			}
		})
		return func() error {
			c.Update(time.Now())
			calls = append(calls, buy.Send(c, Purchase{Apples: 1}))
			return c.Err()
		}
	}
	for seed := range uint64(20) {
		f.Add(seed, []byte{})
	}
	vfctest.FuzzBadServer(f, player, marketGame)
}
