// Package socket carries the protocol over WebSocket, one binary message for
// each of its messages. Dialling works natively and in a browser; accepting is
// native only.
package socket

import (
	"errors"
	"fmt"
	"maps"
	"net/netip"
	"net/url"
	"strconv"
	"strings"
	"unicode"
)

// DefaultPort is where a server listens unless it is told otherwise.
const DefaultPort = 7117

// Address says where a server is. Make one with [ParseAddress].
type Address struct {
	secure bool
	host   string // with its port, unless that is the scheme's default
	prefix string // the path that all routes start with; it ends in a slash
	query  url.Values
}

// ParseAddress understands what a person would paste: a host, host:port, an
// IPv6 literal with or without brackets, or an http, https, ws or wss URL with
// any path prefix. With no port, a bare host means [DefaultPort] and a URL means
// its scheme's port. Dialling sends a URL's query to the server, as [vfcnet.Applicant.Query],
// apart from a parameter named password.
//
// It undoes what chat programs and input methods add: spaces, capitals, quotes,
// brackets, link markup, closing punctuation, and invisible or full-width
// characters. It also finds the one URL or IP address in a sentence. A URL with
// user:password@ is refused, and no error repeats what may be a password.
func ParseAddress(text string) (Address, error) {
	cleaned := cleanPasted(text)
	address, err := parseAddress(removeStraySpaces(cleaned))
	if word, found := addressAmongWords(cleaned); found {
		// Words after a URL's last slash would be mistaken for its path.
		wordsAsPath := strings.HasSuffix(word, "/") && strings.Contains(address.prefix, " ")
		if err != nil || wordsAsPath {
			address, err = parseAddress(word)
		}
	}
	if err != nil {
		return Address{}, fmt.Errorf("%q is not a server's address: %w", redact(text), err)
	}
	return address, nil
}

var (
	errShape = errors.New("write it like 192.168.1.20:7117 or https://example.org/arcade/")
	errUser  = errors.New("write it like 192.168.1.20:7117, with no user or password; a match asks for its own")
)

// redact returns an invalid address for an error message, without the parts that may hold a password.
func redact(text string) string {
	text = normalise(text)
	from := strings.LastIndexByte(text, '@') + 1
	to := strings.IndexAny(text+"?", "?#&=")
	switch {
	case from > to:
		return "…"
	case to < len(text):
		text = text[:to+1] + "…"
	}
	if from > 0 {
		return "…" + text[from-1:]
	}
	return text
}

func parseAddress(text string) (Address, error) {
	if text == "" {
		return Address{}, errShape
	}
	scheme, rest, hasScheme := strings.Cut(text, "://")
	if !hasScheme || strings.ContainsAny(scheme, "/?#") {
		scheme = "http"
		rest = text
		hasScheme = false
	}
	scheme = strings.ToLower(scheme)
	secure := scheme == "https" || scheme == "wss"
	if !secure && scheme != "http" && scheme != "ws" {
		return Address{}, errors.New("it must begin with http://, https://, ws:// or wss://, or with the host")
	}
	end := strings.IndexAny(rest+"/", "/?#")
	if strings.Contains(rest[:end], "@") {
		return Address{}, errUser
	}
	host, port, err := splitHost(rest[:end])
	if err != nil {
		return Address{}, err
	}
	if port == "" && !hasScheme {
		port = strconv.Itoa(DefaultPort)
	}
	if port != "" {
		host += ":" + port
	}
	tail, err := url.Parse("//host" + rest[end:])
	if err != nil {
		return Address{}, errShape
	}
	return Address{secure: secure, host: host, prefix: prefixOf(tail.Path), query: tail.Query()}, nil
}

// removeStraySpaces drops the spaces beside an address's punctuation. A space between
// two words stays, so that they are refused rather than run together.
func removeStraySpaces(text string) string {
	const punctuation = ":/.[]"
	var joined []byte
	for word := range strings.FieldsSeq(text) {
		if n := len(joined); n > 0 && !strings.ContainsAny(string(joined[n-1:])+word[:1], punctuation) {
			joined = append(joined, ' ')
		}
		joined = append(joined, word...)
	}
	return string(joined)
}

// splitHost returns a host, in brackets if it is an IPv6 literal, and its port, if any.
func splitHost(authority string) (host, port string, err error) {
	if literal, ok := parseIPv6(authority); ok {
		return literal, "", nil
	}
	host = authority
	if colon := strings.LastIndexByte(authority, ':'); colon >= 0 {
		host, port = authority[:colon], authority[colon+1:]
		if number, err := strconv.ParseUint(port, 10, 16); err != nil || number == 0 {
			return "", "", errors.New("its port must be a number from 1 to 65535")
		}
		if host == "" {
			host = "localhost"
		}
	}
	if literal, ok := parseIPv6(host); ok {
		return literal, port, nil
	}
	if host == "" || strings.ContainsFunc(host, isIllegalInName) {
		return "", "", errShape
	}
	return strings.ToLower(host), port, nil
}

// isIllegalInName reports whether r is not allowed in the name of a host or an interface.
func isIllegalInName(r rune) bool {
	return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(".-_", r)
}

// parseIPv6 recognises an IPv6 literal and returns its usual form.
func parseIPv6(host string) (string, bool) {
	if len(host) > 2 && host[0] == '[' && host[len(host)-1] == ']' {
		host = strings.Replace(host[1:len(host)-1], "%25", "%", 1)
	}
	ip, err := netip.ParseAddr(host)
	return "[" + ip.String() + "]", err == nil && ip.Is6() && !strings.ContainsFunc(ip.Zone(), isIllegalInName)
}

// prefixOf reduces the path of the page or of the socket to the folder that holds both.
func prefixOf(path string) string {
	path = strings.TrimRightFunc(path, invisible) // They may have been percent-encoded.
	slash := strings.LastIndexByte(path, '/') + 1
	if last := path[slash:]; strings.EqualFold(last, "ws") || strings.EqualFold(last, "index.html") {
		path = path[:slash]
	}
	return strings.TrimRight(path, "/") + "/"
}

// Query returns a parameter of the URL that was parsed, such as "game", or "".
func (a Address) Query(name string) string { return a.query.Get(name) }

// String returns the URL of the server's page.
// It leaves out the query, which may hold a secret.
func (a Address) String() string { return a.url("http", "", "") }

// socketURL leaves a password out of the query, because proxies log URLs. A match's password goes in the Join.
func (a Address) socketURL() string {
	query := maps.Clone(a.query)
	delete(query, "password")
	return a.url("ws", "ws", query.Encode())
}

func (a Address) url(scheme, route, query string) string {
	if a.secure {
		scheme += "s"
	}
	return (&url.URL{Scheme: scheme, Host: a.host, Path: a.prefix + route, RawQuery: query}).String()
}
