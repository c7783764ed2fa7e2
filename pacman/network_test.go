package pacman

import (
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

func TestTheMatchIsAgreedOnEveryLink(t *testing.T) { vfctest.AgreeOnEveryLink(t, Game(), nil, 2) }
