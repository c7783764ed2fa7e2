//go:build !js

package cli

import (
	"context"
	"errors"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/host"
)

type hostCommand struct {
	playCommand
	listenFlag
}

func (c hostCommand) Run(ctx context.Context, term *terminal) error {
	return c.withServer(term, func(server *vfcnet.Server) error {
		listener, err := c.listen(term)
		if err != nil {
			return err
		}
		match := newMatch(server.Dial, c.Game, c.Name)
		match.Notice = "Others join at " + pageURL(host.Addresses(listener)[0])

		// The window and the port each close the other.
		ctx, stop := context.WithCancel(ctx)
		served := make(chan error, 1)
		go func() {
			defer stop()
			served <- serve(ctx, term, listener, server)
		}()
		err = show(ctx, match)
		stop()
		return errors.Join(err, <-served)
	})
}
