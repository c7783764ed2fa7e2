//go:build !js

package benchcli

import (
	"context"

	"github.com/vfc-arcade/arcade/games/internal/bench"
	"github.com/vfc-arcade/arcade/games/internal/cli"
)

// Cluster is the bench command of arcade-cluster.
type Cluster struct {
	Seed   *uint32 `placeholder:"N" help:"Seed of the players' movement (default 1)."`
	Quick  bool    `help:"Shrink the experiment to a moment, to try the command out."`
	JSON   bool    `help:"Print one JSON object."`
	Report string  `placeholder:"FILE.html" help:"Also write a page with charts."`
}

func (c Cluster) command() benchCommand {
	return benchCommand{Seed: c.Seed, Quick: c.Quick, JSON: c.JSON, Report: c.Report, offered: []bench.Scenario{bench.Partitions()}}
}

// Validate checks the flags as `arcade bench` does.
func (c Cluster) Validate() error { return c.command().Validate() }

// Run compares a partitioned world with replicated servers.
func (c Cluster) Run(ctx context.Context, term *cli.Terminal) error {
	return c.command().Run(ctx, term)
}
