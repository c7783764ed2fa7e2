//go:build !js

package host_test

import (
	"context"
	"crypto/tls"
	"errors"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/host"
)

func TestConnectionsCountBeforeTheirTLSHandshake(t *testing.T) {
	sample := httptest.NewTLSServer(nil) // for its certificate, and a client that trusts it
	defer sample.Close()
	limits := vfcnet.Limits{AddressConnections: 1, Greeting: time.Hour}
	server := check(vfcnet.NewServer(vfcnet.Config{Games: games, Limits: limits}))(t)
	listener := check(host.Listen("127.0.0.1:0"))(t)
	options := host.Options{TLS: &tls.Config{Certificates: sample.TLS.Certificates}}
	ctx, stop := context.WithCancel(t.Context())
	stopped := make(chan error)
	go func() { stopped <- host.Run(ctx, listener, server, options) }()
	defer func() {
		stop()
		if err := <-stopped; err != nil {
			t.Error(err)
		}
	}()

	response, err := sample.Client().Get("https://" + listener.Addr().String() + "/healthz")
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		t.Errorf("/healthz: %s", response.Status)
	}

	var last net.Conn
	for range 130 { // more than the limit and the spare connections
		last = check(net.Dial("tcp", listener.Addr().String()))(t)
		defer last.Close()
	}
	_ = last.SetReadDeadline(time.Now().Add(20 * time.Second))
	if _, err := io.ReadAll(last); errors.Is(err, os.ErrDeadlineExceeded) {
		t.Error("a connection past the limit was kept open")
	}
}
