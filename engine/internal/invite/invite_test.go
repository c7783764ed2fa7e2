package invite

import "testing"

func TestNextCyclesThroughTheAddresses(t *testing.T) {
	var invitation Invitation
	invitation.Set([]string{"http://192.0.2.1:7117/", "https://example.org/arcade/"}, "a&b")
	for _, want := range []struct{ address, url string }{
		{"192.0.2.1:7117", "http://192.0.2.1:7117/?match=a%26b"},
		{"https://example.org/arcade", "https://example.org/arcade/?match=a%26b"},
		{"192.0.2.1:7117", "http://192.0.2.1:7117/?match=a%26b"},
	} {
		if invitation.address() != want.address || invitation.matchURL() != want.url {
			t.Errorf("it shows %q and encodes %q, want %v", invitation.address(), invitation.matchURL(), want)
		}
		invitation.Next()
	}
}
