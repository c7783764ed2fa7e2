//go:build !js

package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/vfc-arcade/arcade/games/internal/cli"
	"github.com/vfc-arcade/arcade/games/internal/lan"
	"github.com/vfc-arcade/arcade/games/suite"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/cluster"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

type nodeCommand struct {
	cli.Dedicated

	World     string `group:"The cluster" placeholder:"GAME" help:"Take a share of one seamless world of that game: asteroids. The first node's match flags are the world's, and it has 256 seats by default."`
	Advertise string `group:"The cluster" placeholder:"URL" help:"Where clients reach this node. By default the first address that it prints."`
	Cluster   string `group:"The cluster" placeholder:"NAME" help:"The cluster's name, if several share a NATS (default vfc)."`
	Audit     bool   `group:"The cluster" help:"Run the auditor on the node's share of the world. /api/cluster gives its findings."`

	NATS         string `name:"nats" group:"NATS" placeholder:"URL" env:"ARCADE_NATS" help:"Use that NATS, which must have JetStream. Put commas between a cluster's servers."`
	NATSSecret   string `name:"nats-secret" group:"NATS" placeholder:"TOKEN" env:"ARCADE_NATS_SECRET" help:"The token that NATS asks for, or that the embedded server is to ask for."`
	NATSCreds    string `name:"nats-creds" group:"NATS" placeholder:"FILE" help:"A .creds file to sign in with."`
	NATSCA       string `name:"nats-ca" group:"NATS" placeholder:"FILE" help:"The certificate authority to trust, in PEM."`
	NATSCert     string `name:"nats-cert" group:"NATS" placeholder:"FILE" help:"This node's certificate for TLS, in PEM."`
	NATSKey      string `name:"nats-key" group:"NATS" placeholder:"FILE" help:"That certificate's key."`
	NATSReplicas int    `name:"nats-replicas" group:"NATS" placeholder:"N" help:"How many NATS servers keep the bucket, up to 5. By default 3 on a NATS cluster."`
	NATSListen   string `name:"nats-listen" group:"NATS" placeholder:"ADDR" help:"Where the embedded server listens. By default 127.0.0.1:4222, or a free port. Beyond loopback it needs a secret."`
	NATSStore    string `name:"nats-store" group:"NATS" placeholder:"DIR" help:"Where the embedded server keeps matches and the world across a restart. By default nowhere."`
}

func (c nodeCommand) Run(ctx context.Context, s suite.Suite, term *cli.Terminal, network cli.LANFlag) error {
	config := cluster.Config{
		Name: c.Cluster, World: strings.ToLower(strings.TrimSpace(c.World)), Audit: c.Audit, Log: term.Note,
		NATS: cluster.NATS{
			URL:         strings.TrimSpace(c.NATS),
			Secret:      c.NATSSecret,
			Credentials: c.NATSCreds,
			CA:          c.NATSCA,
			Certificate: c.NATSCert,
			Key:         c.NATSKey,
			Replicas:    c.NATSReplicas,
			Listen:      c.NATSListen,
			Store:       c.NATSStore,
		},
	}
	if err := config.NATS.Check(); err != nil {
		return cli.Usage(err)
	}
	if c.Advertise != "" {
		address, err := socket.ParseAddress(c.Advertise)
		if err != nil {
			return cli.Usage(fmt.Errorf("--advertise: %w", err))
		}
		config.Address = address.String()
	}
	s.Command = "arcade" // The invitation must name the command that players run.
	return c.Serve(ctx, s, term, network, func(ctx context.Context, server *vfcnet.Server, port *lan.Port) (func(), error) {
		if config.Address == "" {
			config.Address = port.Pages()[0]
		}
		node, err := cluster.Join(ctx, server, config)
		if errors.Is(err, cluster.ErrConfig) {
			return nil, cli.Usage(err)
		} else if err != nil {
			return nil, err
		}
		c.noteWorldLimits(term)
		port.Options.Wrap = node.Wrap
		if node.URL() != "" {
			term.Note("Other nodes join with --nats " + node.URL())
		}
		return node.Close, nil
	})
}

// noteWorldLimits tells the operator which of the given flags have no effect on the seamless world.
func (c nodeCommand) noteWorldLimits(term *cli.Terminal) {
	if c.World == "" {
		return
	}
	note := func(flag string, given bool) {
		if given {
			term.Note(flag + " applies to ordinary matches, and not to the world.")
		}
	}
	note("--bots", c.Bots != nil && *c.Bots > 0)
	note("--fair", c.Fair)
	note("--late-inputs", vfcnet.Policy(c.LateInputs) != vfcnet.Settings{}.Policy)
	note("--max-spectators", c.MaxSpectators > 0)
}
