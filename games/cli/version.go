//go:build !js

package cli

import (
	"fmt"

	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// version is stamped by the linker in a release build.
var version = "development"

type versionCommand struct{}

func (versionCommand) Run(term *terminal) error {
	return term.result(fmt.Sprintf("%s %s, protocol %d", games.Title, version, vfcnet.ProtocolVersion))
}
