//go:build !js

// Command arcade-cluster is one node of a deployment of VFC Arcade on many servers. It is a separate binary so
// that the desktop and browser builds do not link NATS.
package main

import (
	"os"

	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/games/internal/benchcli"
	"github.com/vfc-arcade/arcade/games/internal/cli"
)

const help = `One node of a VFC Arcade cluster. With no --nats it runs a NATS server of its own, which other nodes can use.

Examples:

    arcade-cluster --world asteroids
    arcade-cluster --world asteroids --listen :7118 --nats nats://127.0.0.1:4222
    arcade-cluster --nats tls://nats.example.org --nats-creds node.creds --advertise https://a.example.org/
    arcade-cluster bench --report report.html`

type commands struct {
	Node  nodeCommand      `cmd:"" default:"withargs" help:"Run a node. This is the default."`
	Bench benchcli.Cluster `cmd:"" help:"Compare a partitioned world with replicated servers, as the 2010 paper does. It needs no NATS."`
}

func main() {
	s := games.Suite()
	s.Command = "arcade-cluster"
	s.Help = map[string]string{"": help}
	os.Exit(cli.Program(s, os.Args[1:], &commands{}))
}
