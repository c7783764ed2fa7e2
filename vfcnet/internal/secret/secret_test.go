package secret

import (
	"strings"
	"testing"
)

func TestAVerifierAcceptsOnlyItsPassword(t *testing.T) {
	first := NewPassword("open sesame")
	second := NewPassword("open sesame")
	verifier := first.Verifier()
	if strings.Contains(verifier, "sesame") || verifier == second.Verifier() {
		t.Errorf("%q holds the password, or has no salt", verifier)
	}
	restored, err := ParsePassword(verifier)
	if err != nil {
		t.Fatal(err)
	}
	for _, given := range []string{"", "open", verifier, "open sesame", "", "open", "open sesame"} {
		if got := restored.Accepts(given); got != (given == "open sesame") {
			t.Errorf("Accepts(%q) is %v", given, got)
		}
	}
	if restored.Verifier() != verifier {
		t.Errorf("it is saved again as %q", restored.Verifier())
	}
}

func TestADamagedVerifierIsRefused(t *testing.T) {
	for _, verifier := range []string{"sesame", "pbkdf2-sha256 20000 salt", "pbkdf2-sha256 0 salt 00", "pbkdf2-sha256 999999999 salt 00"} {
		if _, err := ParsePassword(verifier); err == nil {
			t.Errorf("%q is taken", verifier)
		}
	}
}
