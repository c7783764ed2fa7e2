package socket

import (
	"net/url"
	"strings"
	"syscall/js"
)

// mixedContent is why a secure page cannot open a plain socket.
const mixedContent = "browsers block unencrypted ws:// from an https page. Use a wss:// address, or open the server's own page"

func pageLocation(part string) string { return js.Global().Get("location").Get(part).String() }

// downgrades reports whether the address is unencrypted while the page uses https.
func (a Address) downgrades() bool { return !a.secure && pageLocation("protocol") == "https:" }

// local reports whether a is on this machine, which some browsers let any page reach.
func (a Address) local() bool {
	name := (&url.URL{Host: a.host}).Hostname()
	return name == "localhost" || name == "::1" || strings.HasPrefix(name, "127.")
}

// explainRefusal names the likely causes, since a browser never tells a page why a socket failed.
func (a Address) explainRefusal() error {
	if a.host == pageLocation("host") {
		return a.unreachable("no arcade server accepts connections there", "")
	}
	return a.unreachable("no server is there, or it needs --allow-origin "+pageLocation("origin"), "")
}
