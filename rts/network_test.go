package rts

import (
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

func TestTheMatchIsAgreedOnEveryLink(t *testing.T) {
	vfctest.AgreeOnEveryLink(t, Game(), map[string]string{"strength": "normal"}, 2)
}
