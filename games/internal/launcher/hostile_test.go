package launcher

import (
	"fmt"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/hajimehoshi/ebiten/v2"
)

func TestAPastedPasswordIsNeitherOfferedAgainNorRemembered(t *testing.T) {
	for _, text := range []string{"http://ann:sesame@127.0.0.1", "127.0.0.1/?password=sesame", "127.0.0.1:0/?password=sesame", "127.0.0.1&password=sesame"} {
		synctest.Test(t, func(t *testing.T) {
			_, config := remote(t)
			w := open(t, NewJoin(config))
			scene := w.Top().(*joinScene)
			w.press(ebiten.KeyEnter)
			scene.page.Field.Text = text
			w.press(ebiten.KeyEnter)
			if kept := fmt.Sprint(scene.typed, w.Settings.Recent); strings.Contains(kept, "sesame") {
				t.Errorf("of %q it keeps %s", text, kept)
			}
		})
	}
}
