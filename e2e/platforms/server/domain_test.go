//go:build e2e && linux

package server_test

import (
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

const invited = `Join in a browser: +https://games\.arcade\.test`

// servedSerial returns the serial number of the certificate that a player is given and accepts.
func (n *internet) servedSerial() string {
	n.t.Helper()
	details := n.awaitCurl(n.outside, "--write-out", "%{certs}\n", page+"healthz")
	serial := regexp.MustCompile(`Serial Number:.+`).FindString(details)
	if serial == "" {
		n.t.Fatalf("curl gives no serial number: %s", details)
	}
	return serial
}

func TestACertificateIsIssuedAndKept(t *testing.T) {
	t.Parallel()
	n := newInternet(t, longLife)
	server := n.serve("--domain", domain, "--acme-email=ann@arcade.test", "--log=json")
	server.AwaitOutput(invited + "/\n")
	server.AwaitOutput("accepts the terms")
	serial := n.servedSerial()
	n.wantPlay(page, page+"metrics")

	redirect := n.awaitCurl(n.outside, "--write-out", "\n%{redirect_url}\n", "http://"+domain+"/?game=rts")
	if !strings.Contains(redirect, "\n"+page+"?game=rts\n") {
		t.Errorf("plain HTTP gives %s", redirect)
	}
	// Neither another name nor a client that cannot use the key makes the server order again.
	n.curl(n.outside, "--resolve", "other.arcade.test:443:"+n.server.IP, "https://other.arcade.test/")
	n.curl(n.outside, "--tls-max", "1.2", "--ciphers", "ECDHE-RSA-AES128-GCM-SHA256", page)
	wantStatus(t, server.Stop(syscall.SIGTERM), 0)
	if orders := strings.Count(n.pebble.Stdout(), "Added order"); orders != 1 {
		t.Errorf("the authority had %d orders", orders)
	}
	for line := range strings.Lines(server.Stderr()) {
		if !json.Valid([]byte(line)) {
			t.Errorf("the log has a line that is not JSON: %s", line)
		}
	}
	wantPrivate(t, n.path("settings/vfc-arcade/certificates"))

	n.pebble.Stop(syscall.SIGTERM)
	n.serve("--domain", domain).AwaitOutput(invited)
	if again := n.servedSerial(); again != serial {
		t.Errorf("after a restart the certificate has %s, and before it had %s", again, serial)
	}
}

// wantPrivate checks that a folder holds the domain's certificate, and that only its owner can read anything in it.
func wantPrivate(t *testing.T, folder string) {
	t.Helper()
	found := false
	must(t, filepath.Walk(folder, func(path string, info fs.FileInfo, err error) error {
		must(t, err)
		found = found || info.Name() == domain
		if info.Mode().Perm()&0o077 != 0 {
			t.Errorf("%s has the mode %v", path, info.Mode())
		}
		return nil
	}))
	if !found {
		t.Errorf("%s holds no certificate", folder)
	}
}

func TestACertificateIsRenewedWhileTheServerRuns(t *testing.T) {
	t.Parallel()
	n := newInternet(t, 15*time.Second)
	server := n.serve("--domain", domain)
	server.AwaitOutput(invited)
	first := n.servedSerial()
	server.AwaitOutput(`(?s)saved a new certificate.*saved a new certificate`)
	rig.Await(t, "the new certificate to be served", func() bool { return n.servedSerial() != first })

	n.pebble.Stop(syscall.SIGTERM)
	server.AwaitOutput(`level=WARN msg="cannot reach the certificate authority"`)
}

func TestOnAnotherPortTheAuthorityChecksPort80(t *testing.T) {
	t.Parallel()
	n := newInternet(t, longLife)
	n.serve("--domain", domain, "--listen=:8443").AwaitOutput(invited + ":8443/\n")
	n.awaitCurl(n.outside, "--location", "http://"+domain+"/healthz")
}

func TestAServerGoesOnWithoutPort80(t *testing.T) {
	t.Parallel()
	n := newInternet(t, longLife)
	n.server.Arcade("serve", "--no-discovery", "--listen=:80").AwaitOutput("Join in a browser")
	server := n.serve("--domain", domain)
	server.AwaitOutput("port 80 is already in use")
	server.AwaitOutput(invited)
	n.servedSerial()
}

func TestAServerSaysWhyItHasNoCertificate(t *testing.T) {
	t.Parallel()
	n := newInternet(t, longLife)
	wantFailure := func(why string, flags ...string) {
		t.Helper()
		server := n.serve(flags...)
		wantStatus(t, server.Wait(), 1)
		server.AwaitOutput("arcade: " + why)
		t.Log(server.Stderr())
		if server.Stdout() != "" {
			t.Errorf("it printed a link that cannot work: %s", server.Stdout())
		}
	}
	wantFailure("cannot get a certificate .* must point to this machine.*connection refused", "--domain", strayDomain)
	must(t, os.WriteFile(n.path("file"), nil, 0o600))
	wantFailure("cannot keep certificates in", "--domain", domain, "--certificates", n.path("file"))
	n.pebble.Stop(syscall.SIGTERM)
	wantFailure("cannot get a certificate .* the authority cannot be reached", "--domain", domain)
}
