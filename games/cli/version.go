//go:build !js

package cli

import (
	"errors"
	"fmt"

	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// version is stamped by the linker in a release build.
var version = "development"

type versionCommand struct {
	Licences bool `help:"Print the licences of the product and of all that it holds."`
}

func (c versionCommand) Run(term *terminal) error {
	if c.Licences {
		if licences == "" {
			return errors.New("only a release build holds the licences; in a checkout, run scripts/licences")
		}
		return term.result(licences)
	}
	return term.result(fmt.Sprintf("%s %s, protocol %d", games.Title, version, vfcnet.ProtocolVersion))
}
