//go:build !js

package main

import (
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

func TestCheckFindsNoMistake(t *testing.T) {
	vfctest.Check(t, board, vfcnet.Settings{}, vfcnet.Join{Start: true})
}
