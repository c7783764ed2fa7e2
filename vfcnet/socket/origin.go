package socket

import (
	"fmt"
	"strings"
)

// Origin is a web site whose pages may connect, as a browser names it:
// "https://example.org", with a port unless that is the scheme's default.
// The origin "*" stands for every site.
type Origin string

const everyOrigin Origin = "*"

// UnmarshalText takes "*", or the URL of any page of the site.
func (o *Origin) UnmarshalText(text []byte) error {
	if Origin(strings.TrimSpace(string(text))) == everyOrigin {
		*o = everyOrigin
		return nil
	}
	url := strings.ToLower(cleanPasted(string(text)))
	scheme, _, _ := strings.Cut(url, "://")
	defaultPort, known := map[string]string{"http": ":80", "https": ":443"}[scheme]
	address, err := ParseAddress(url)
	if !known || scheme == url || err != nil {
		return fmt.Errorf("%q is not an origin: write it like https://example.org, or * for every site", redact(string(text)))
	}
	*o = Origin(scheme + "://" + strings.TrimSuffix(address.host, defaultPort))
	return nil
}
