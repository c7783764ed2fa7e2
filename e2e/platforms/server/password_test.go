//go:build e2e && linux

package server_test

import (
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

func TestTheGameAsksForAServersPassword(t *testing.T) {
	t.Parallel()
	server := rig.Arcade(t, "serve", "--listen=127.0.0.1:0", "--password=ok")
	player := rig.OpenDesktop(t, "join", server.AwaitURL()+"?game=asteroids", "--name=Ann")
	player.AwaitItem("text", "This match is locked")
	player.Tap("KeyO")
	player.Tap("Enter")
	player.AwaitItem("text", "WRONG PASSWORD")
	player.Screenshot("wrong-password")
	player.Tap("KeyO")
	player.Tap("KeyK")
	player.Tap("Enter")
	player.AwaitItem("ship", "Ann")
}
