//go:build !js

package cli

import "context"

type joinCommand struct {
	serverArgument
	nameFlag
}

func (c joinCommand) Run(ctx context.Context) error {
	address, err := c.address()
	if err != nil {
		return err
	}
	match := newMatch(address.Dial, address.Query("game"), c.Name)
	if err := match.AwaitSeat(ctx); err != nil {
		match.Close()
		if ctx.Err() != nil {
			return nil
		}
		return err
	}
	return show(ctx, match)
}
