//go:build !js

package https

import (
	"errors"
	"fmt"
	"net/netip"
	"net/url"
	"strings"

	"golang.org/x/net/idna"
)

// Domain is a server's name in the DNS, in lower case and in ASCII.
type Domain string

var domainRules = idna.New(idna.MapForLookup(), idna.BidiRule(), idna.VerifyDNSLength(true))

// UnmarshalText implements [encoding.TextUnmarshaler]. It refuses what no certificate can be had for.
func (d *Domain) UnmarshalText(text []byte) error {
	name := strings.TrimSuffix(strings.TrimSpace(string(text)), ".")
	if _, err := netip.ParseAddr(strings.Trim(name, "[]")); err == nil {
		return fmt.Errorf("%s is an IP address; give a name that points to it, like games.example.org", name)
	}
	if strings.ContainsAny(name, "/@?") { // It is not repeated, since a URL may hold a password.
		return errors.New("give the name alone and not a URL, like games.example.org")
	}
	ascii, err := domainRules.ToASCII(name)
	lastLabel := ascii[strings.LastIndexByte(ascii, '.')+1:]
	switch {
	case strings.Contains(name, ":"):
		return fmt.Errorf("give %q without its port, which belongs in --listen", name)
	case strings.ContainsAny(name, "*,"):
		return fmt.Errorf("%q stands for several names; give one, like games.example.org", name)
	case err != nil || strings.Trim(lastLabel, "0123456789") == "":
		return fmt.Errorf("%q is not a domain name; write it like games.example.org", name)
	case lastLabel == ascii:
		return fmt.Errorf("%q is not a public name; write it in full, like games.example.org", name)
	}
	*d = Domain(ascii)
	return nil
}

// Directory is the URL of a certificate authority's ACME directory.
type Directory string

// UnmarshalText implements [encoding.TextUnmarshaler].
func (d *Directory) UnmarshalText(text []byte) error {
	address, err := url.Parse(strings.TrimSpace(string(text)))
	if err != nil || address.Scheme != "https" || address.Hostname() == "" || address.User != nil {
		return errors.New("write it like https://ca.example.org/directory")
	}
	*d = Directory(address.String())
	return nil
}

// folderName returns a name for the authority's files that is valid on every system.
func (d Directory) folderName() string {
	return url.QueryEscape(strings.NewReplacer("/", "_", ":", "_").Replace(strings.TrimPrefix(string(d), "https://")))
}
