//go:build !js

package https

import (
	"strings"
	"testing"
)

func TestADomainIsNormalised(t *testing.T) {
	for text, want := range map[string]Domain{
		" Games.Example.ORG. ": "games.example.org",
		"spiele.bücher.test":   "spiele.xn--bcher-kva.test",
	} {
		var got Domain
		if err := got.UnmarshalText([]byte(text)); err != nil || got != want {
			t.Errorf("%q: got %q and %v, want %q", text, got, err, want)
		}
	}
}

func TestABadDomainIsExplained(t *testing.T) {
	for text, want := range map[string]string{
		"203.0.113.7":                "an IP address",
		"[2001:db8::1]":              "an IP address",
		"https://games.example.org/": "not a URL",
		"ann:hush@example.org":       "not a URL",
		"games.example.org:443":      "without its port",
		"*.example.org":              "several names",
		"a.example.org,example.org":  "several names",
		"localhost":                  "not a public name",
		"":                           "not a domain name",
		"games..example.org":         "not a domain name",
		"my games.example.org":       "not a domain name",
		"203.0.113":                  "not a domain name",
	} {
		err := new(Domain).UnmarshalText([]byte(text))
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "hush") {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
