//go:build e2e && linux

package e2e

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestTheArenaBuildsAndPassesOutsideTheCheckout(t *testing.T) {
	t.Parallel()
	r := &reader{T: t, folder: t.TempDir()}
	var err error
	r.checkout, err = filepath.Abs("..")
	r.must(err)
	guide, err := os.ReadFile("../docs/building/existing-game.md")
	r.must(err)
	steps := regexp.MustCompile("(?s)```sh\n(.*?)```").FindStringSubmatch(string(guide))[1]
	printed := r.shell(steps, "DISPLAY=", "WAYLAND_DISPLAY=")
	if passed := regexp.MustCompile(`(?m)^ok\s+example.org/arena`).FindAllString(printed, -1); len(passed) != 2 {
		t.Errorf("two packages should pass their tests:\n%s", printed)
	}
	if found := regexp.MustCompile(`vfc-arcade/arcade/(engine|examples|games)`).FindString(r.shell("go list -deps")); found != "" {
		t.Errorf("the game links %s", found)
	}
	if help := r.shell("./arena -help", "DISPLAY=", "WAYLAND_DISPLAY="); !strings.Contains(help, "-serve") {
		t.Errorf("with no display, the help is:\n%s", help)
	}
}
