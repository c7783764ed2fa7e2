//go:build e2e && linux

package e2e

import (
	"strings"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

func TestAPagesQueryReachesTheSocketAndNotTheLog(t *testing.T) {
	t.Parallel()
	rig.PrepareBrowserClient(t)
	server := rig.Arcade(t, "serve", anyPort)
	url := server.AwaitURL()
	browser := rig.OpenBrowser(t, url+"healthz")
	browser.Preload(instrumentation)
	browser.Navigate(url + "?game=pacman&name=Ann&invite=hush&password=sesame")
	rig.Await(t, "the join to be logged", func() bool { return strings.Contains(server.Stderr(), "msg=joined") })
	if socket := browser.Evaluate("socketURL"); !strings.Contains(socket, "invite=hush") || strings.Contains(socket, "sesame") {
		t.Errorf("the page dialled %s", socket)
	}
	if log := server.Stderr(); strings.Contains(log, "hush") || !strings.Contains(log, "name=Ann") {
		t.Errorf("the log is %s", log)
	}
}
