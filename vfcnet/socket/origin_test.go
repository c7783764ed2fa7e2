//go:build !js

package socket

import (
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/coder/websocket"
)

func TestOnlyAllowedOriginsConnect(t *testing.T) {
	for _, c := range []struct {
		allowed, page string
		want          bool
	}{
		{"https://example.org", "https://example.org", true},
		{" HTTPS://Example.org:443/arcade/?game=rts", "https://example.org", true},
		{"http://[::1]:8000/", "http://[::1]:8000", true},
		{"*", "https://example.org", true},
		{"https://example.org", "http://example.org", false},
		{"https://example.org", "https://example.org:8443", false},
		{"https://example.org", "https://example.org.example.net", false},
		{"https://example.org", "null", false},
	} {
		var origin Origin
		if err := origin.UnmarshalText([]byte(c.allowed)); err != nil {
			t.Fatal(err)
		}
		web := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if conn, err := Accept(w, r, origin); err == nil {
				_ = conn.Close()
			}
		}))
		options := &websocket.DialOptions{HTTPHeader: http.Header{"Origin": {c.page}}}
		socket, _, err := websocket.Dial(t.Context(), web.URL, options) //nolint:bodyclose // The library closes it.
		if err == nil {
			_ = socket.CloseNow()
		}
		if (err == nil) != c.want {
			t.Errorf("allowing %q, a page from %q got: %v", c.allowed, c.page, err)
		}
		web.Close()
	}
}

func TestWhatIsNoOrigin(t *testing.T) {
	for _, text := range []string{"", "http", "example.org", "ws://example.org", "https://", "https://*.example.org", "null"} {
		var origin Origin
		if origin.UnmarshalText([]byte(text)) == nil {
			t.Errorf("%q became %q", text, origin)
		}
	}
}
