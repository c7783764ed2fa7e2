//go:build e2e && linux

package e2e

import (
	"fmt"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

// takesItsSeatBack reloads Bob's page, which must not seat a second Bob, and then leaves.
func takesItsSeatBack(t *testing.T, browser rig.Browser, server string) {
	t.Helper()
	before := fmt.Sprint(matchesAt(t, server))
	browser.Visit(browser.Evaluate("location.href"))
	shoot(browser, "Bob")
	if after := fmt.Sprint(matchesAt(t, server)); after != before {
		t.Errorf("a reload turned %s into %s", before, after)
	}
	press(browser.Player, "Menu")
	press(browser.Player, "Leave")
	awaitTrue(t, browser, "sessionStorage.length === 0")
}
