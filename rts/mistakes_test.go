package rts

import (
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

func TestCheckFindsNoMistake(t *testing.T) {
	vfctest.Long(t)
	vfctest.Check(t, Game(), vfcnet.Settings{})
}
