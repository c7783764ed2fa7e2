package asteroids

import (
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

func TestAMatchSurvivesMigration(t *testing.T) {
	vfctest.Long(t)
	vfctest.SurvivesMigration(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: 1}, Bots: 3})
}
