//go:build !js

package launcher

import (
	"os"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/settings"
	"github.com/vfc-arcade/arcade/games"
)

// Saved settings know a game by its name, and an action by its title.
func TestTheGamesAnswerToTheNamesInTheFirstReleasesSettings(t *testing.T) {
	text, err := os.ReadFile("../../../engine/settings/testdata/version1.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, game := range games.All() {
		p := newPreview(game)
		for p.look.HeadStart = 0; p.stage == nil; {
			if err := p.update(geom.Rect{W: 384, H: 384}, maxStep); err != nil {
				t.Fatal(err)
			}
		}
		controls, name := 0, game.Rules.Name
		for line := range strings.Lines(string(text)) {
			key, value, _ := strings.Cut(strings.TrimSpace(line), " = ")
			if !strings.HasPrefix(key, "key."+name+".") && !strings.HasPrefix(key, "pad."+name+".") {
				continue
			}
			controls++
			value, _ = strconv.Unquote(value)
			app := engine.App{Settings: settings.Settings{Controls: map[string]string{key: value}}}
			if reflect.DeepEqual(engine.NewStage(&app, game, p.stage.World).Controls.Keymap(), p.stage.Controls.Keymap()) {
				t.Errorf("%s = %s rebinds nothing", key, value)
			}
		}
		if controls == 0 || !strings.Contains(string(text), "\nbest."+name+" ") {
			t.Errorf("the file has no controls or no score for %s", name)
		}
	}
}
