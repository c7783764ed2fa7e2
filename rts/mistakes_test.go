package rts

import (
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

func TestCheckFindsNoMistake(t *testing.T) {
	vfctest.Long(t)
	vfctest.Check(t, Game(), vfcnet.Settings{})
	for _, option := range Game().Options {
		for _, choice := range option.Choices[1:] {
			vfctest.Check(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Options: map[string]string{option.Name: choice.Name}}})
		}
	}
}
