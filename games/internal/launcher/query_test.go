//go:build !js

package launcher

import (
	"context"
	"errors"
	"net/http/httptest"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/host"
)

func TestThePagesQueryReachesTheServer(t *testing.T) {
	keys := make(chan string, 1)
	admit := func(_ context.Context, applicant vfcnet.Applicant) (vfcnet.Identity, error) {
		keys <- applicant.Query.Get("key")
		return vfcnet.Identity{}, errors.New("the match is private")
	}
	server, err := vfcnet.NewServer(vfcnet.Config{Games: games.Rules(), Admit: admit})
	if err != nil {
		t.Fatal(err)
	}
	web := httptest.NewServer(host.Handler(server, host.Options{}))
	t.Cleanup(web.Close)
	t.Cleanup(server.Close)

	w := open(t, New(Config{Games: games.All(), Home: web.URL + "/?game=pacman&key=a%26b"}))
	for deadline := time.Now().Add(30 * time.Second); len(keys) == 0; w.wait(1) {
		if time.Now().After(deadline) {
			t.Fatal("the server was not asked for a seat")
		}
	}
	if key := <-keys; key != "a&b" {
		t.Errorf("the server got the key %q", key)
	}
}
