//go:build !js

package socket

import (
	"bytes"
	"context"
	"errors"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"go.uber.org/goleak"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func dial(ctx context.Context, t *testing.T, text string) (vfcnet.Conn, error) {
	t.Helper()
	t.Cleanup(http.DefaultClient.CloseIdleConnections)
	address, err := ParseAddress(text)
	if err != nil {
		t.Fatal(err)
	}
	return address.Dial(ctx)
}

// connect returns both ends of a connection whose dialling context has ended.
func connect(t *testing.T) (client, server vfcnet.Conn) {
	t.Helper()
	accepted := make(chan vfcnet.Conn, 1)
	routes := http.NewServeMux()
	routes.HandleFunc("/prefix/ws", func(w http.ResponseWriter, r *http.Request) {
		if conn, err := Accept(w, r); err == nil {
			accepted <- conn
		}
	})
	web := httptest.NewServer(routes)
	t.Cleanup(web.Close)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	client, err := dial(ctx, t, web.URL+"/prefix")
	if err != nil {
		t.Fatal(err)
	}
	server = <-accepted
	t.Cleanup(func() {
		_ = client.Close()
		_ = server.Close()
	})
	return client, server
}

func TestEachEndReadsUpToItsLimit(t *testing.T) {
	for _, limit := range []int{vfcnet.MaxClientMessage, vfcnet.MaxServerMessage} {
		from, to := connect(t)
		if limit == vfcnet.MaxServerMessage {
			from, to = to, from
		}
		message := bytes.Repeat([]byte{7}, limit+1)
		go func() {
			_ = from.Write(message[:limit])
			_ = from.Write(message)
		}()
		if got, err := to.Read(); err != nil || !bytes.Equal(got, message[:limit]) {
			t.Errorf("%d bytes arrived as %d, %v", limit, len(got), err)
		}
		if _, err := to.Read(); err == nil {
			t.Errorf("%d bytes passed the limit", limit+1)
		}
	}
}

func TestTheLastMessageOutlivesClose(t *testing.T) {
	client, server := connect(t)
	if err := errors.Join(client.Write([]byte("unread")), server.Write([]byte("goodbye")), server.Close()); err != nil {
		t.Fatal(err)
	}
	if got, err := client.Read(); string(got) != "goodbye" {
		t.Fatalf("read %q, %v", got, err)
	}
	if _, err := client.Read(); err == nil {
		t.Error("read past the end")
	}
	if server.Write([]byte("more")) == nil {
		t.Error("wrote after closing")
	}
}

func TestCloseUnblocksBothWithASilentPeer(t *testing.T) {
	_, server := connect(t)
	done := make(chan error, 2)
	writing := make(chan struct{})
	go func() {
		_, err := server.Read()
		done <- err
	}()
	go func() {
		close(writing)
		done <- server.Write(make([]byte, 32<<20)) // more than the kernel takes
	}()
	<-writing
	_ = server.Close()
	for range 2 {
		select {
		case err := <-done:
			if err == nil {
				t.Error("a blocked call succeeded")
			}
		case <-time.After(4 * time.Second): // the library alone would take five
			t.Fatal("still blocked")
		}
	}
}

func TestDialExplainsFailure(t *testing.T) {
	serve := func(handler http.HandlerFunc) *httptest.Server {
		web := httptest.NewUnstartedServer(handler)
		web.Config.ErrorLog = log.New(io.Discard, "", 0)
		t.Cleanup(web.Close)
		return web
	}
	plain := func(handler http.HandlerFunc) string {
		web := serve(handler)
		web.Start()
		return web.URL
	}
	status := func(code int) string {
		return plain(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(code) })
	}
	mailServer := plain(func(w http.ResponseWriter, _ *http.Request) {
		raw, _, _ := http.NewResponseController(w).Hijack()
		_, _ = io.WriteString(raw, "220 mail is ready\r\n")
		_ = raw.Close()
	})
	untrusted := serve(http.NotFound)
	gone := serve(http.NotFound)
	untrusted.StartTLS()
	gone.Start()
	cases := map[string]string{
		gone.URL:                      "nothing accepts connections",
		status(http.StatusOK):         "is not an arcade server (it answered HTTP 200)",
		status(http.StatusNotFound):   "is not an arcade server (it answered HTTP 404)",
		status(http.StatusForbidden):  "refused the connection",
		status(http.StatusBadGateway): "the server is down",
		mailServer:                    "does not speak HTTP",
		untrusted.URL:                 "certificate",
		strings.Replace(status(http.StatusOK), "http", "https", 1): "write http://",
	}
	gone.Close()
	for url, want := range cases {
		_, err := dial(t.Context(), t, url)
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), url) {
			t.Errorf("%s gave %v; want its address and %q", url, err, want)
		}
	}
}

func TestDialGivesUpOnSilence(t *testing.T) {
	web := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }))
	defer web.Close()
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	if _, err := dial(ctx, t, web.URL); err == nil || !strings.Contains(err.Error(), "does not answer") {
		t.Errorf("got %v", err)
	}
}
