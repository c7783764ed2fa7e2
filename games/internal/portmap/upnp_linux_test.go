package portmap

import (
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"
)

// loopbackLAN stands for a LAN. On Linux, every address in it can be listened on.
var loopbackLAN = netip.MustParsePrefix("127.0.1.1/24")

func serveAt(t *testing.T, ip string, handler http.HandlerFunc) string {
	t.Helper()
	listener, err := net.Listen("tcp", ip+":0")
	if err != nil {
		t.Fatal(err)
	}
	server := &httptest.Server{Listener: listener, Config: &http.Server{Handler: handler}}
	server.Start()
	t.Cleanup(server.Close)
	return server.URL
}

func description(controlURL string) string {
	return "<root><device><serviceList><service><serviceType>" + connectionServices[1] + "</serviceType><controlURL>" +
		controlURL + "</controlURL></service></serviceList></device></root>"
}

func routersAtURL(t *testing.T, location string) []router {
	t.Helper()
	parsed, err := url.Parse(location)
	if err != nil {
		t.Fatal(err)
	}
	return routersAt(t.Context(), loopbackLAN, parsed)
}

func TestADeviceCannotSendUsElsewhere(t *testing.T) {
	var strays atomic.Int32
	count := func(http.ResponseWriter, *http.Request) { strays.Add(1) }
	outside := serveAt(t, "127.0.2.1", count)
	ourselves := serveAt(t, "127.0.1.1", count)
	device := serveAt(t, "127.0.1.2", func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/redirect":
			http.Redirect(w, r, outside, http.StatusFound)
		case "/huge":
			_, _ = io.WriteString(w, strings.Repeat(" ", maxAnswerBytes)+description("/control"))
		default:
			_, _ = io.WriteString(w, description(outside))
		}
	})
	for _, location := range []string{outside, ourselves, device + "/redirect", device + "/huge"} {
		if found := routersAtURL(t, location); len(found) > 0 {
			t.Errorf("%s gave a router", location)
		}
	}
	found := routersAtURL(t, device)
	if len(found) != 1 {
		t.Fatalf("found %d routers, want 1", len(found))
	}
	if _, err := found[0].outerIP(t.Context()); err == nil || strays.Load() > 0 {
		t.Errorf("%d requests went elsewhere, and the error is %v", strays.Load(), err)
	}
}

func TestAnOldRouterGetsAPermanentMappingAndKeepsANeighbours(t *testing.T) {
	var deletions atomic.Int32
	device := serveAt(t, "127.0.1.2", func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		has := func(text string) bool { return strings.Contains(string(body), text) }
		answer := "<Done/>"
		switch {
		case r.Method == http.MethodGet:
			_, _ = io.WriteString(w, description("/control"))
			return
		case has("AddPortMapping") && !has("<NewLeaseDuration>0<"):
			answer = "<s:Fault><detail><UPnPError><errorCode>725</errorCode></UPnPError></detail></s:Fault>"
		case has("GetSpecificPortMappingEntry") && has("UDP"):
			answer = "<Entry><NewInternalClient>127.0.1.9</NewInternalClient></Entry>"
		case has("DeletePortMapping"):
			deletions.Add(1)
		}
		_, _ = fmt.Fprintf(w, `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>%s</s:Body></s:Envelope>`, answer)
	})
	l := lease{router: routersAtURL(t, device)[0], ports: Ports{TCP: 7117, UDP: 7117}}
	if err := l.mapPorts(t.Context(), netip.MustParseAddr("203.0.113.7"), 7117); err != nil {
		t.Fatal(err)
	}
	if err := l.release(t.Context()); err != nil || deletions.Load() != 1 {
		t.Errorf("%d mappings were deleted (%v), want only that for TCP", deletions.Load(), err)
	}
}
