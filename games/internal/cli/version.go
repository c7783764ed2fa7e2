//go:build !js

package cli

import (
	"errors"
	"fmt"

	"github.com/vfc-arcade/arcade/games/suite"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// version is stamped by the linker in a release build.
var version = "development"

type versionCommand struct {
	Licences bool `help:"Print the licences of the product and of all that it holds."`
}

func (c versionCommand) Run(s suite.Suite, term *Terminal) error {
	if c.Licences {
		if s.Licences == "" {
			return errors.New("only a release build holds the licences; in a checkout, run scripts/licences")
		}
		return term.Result(s.Licences)
	}
	return term.Result(fmt.Sprintf("%s %s, protocol %d", s.Title, version, vfcnet.ProtocolVersion))
}
