//go:build e2e && unix

package main

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

const secret = "open-sesame"

// refused checks how a node ends, and that it has not given the secret away.
func refused(t *testing.T, status int, why string, flags ...string) {
	t.Helper()
	n := launch(t, flags...)
	if got := n.status(t, patience); got != status || !strings.Contains(n.said(), why) || strings.Contains(n.said(), secret) {
		t.Errorf("%s: want status %d, %q and no secret; got %d and %s", flags, status, why, got, n.said())
	}
}

func TestWrongNATSFlagsAreRefusedBeforeAnySocketIsOpened(t *testing.T) {
	t.Parallel()
	// With this port taken, a node that tried to listen would fail for that instead.
	taken, err := net.Listen("tcp", freeAddress())
	check(t, err)
	defer taken.Close()
	_, port, _ := net.SplitHostPort(taken.Addr().String())
	for _, c := range [][]string{
		{"needs a secret", "--nats-listen", ":" + port},
		{"needs a secret", "--nats-listen", "0.0.0.0:" + port},
		{"not an address", "--nats-listen", "127.0.0.1:70000"},
		{"need its URL", "--nats-listen", taken.Addr().String(), "--nats-ca", "ca.pem"},
		{"embedded", "--nats", taken.Addr().String(), "--nats-store", "store"},
		{"go together", "--nats", taken.Addr().String(), "--nats-cert", "node.pem"},
	} {
		refused(t, 2, c[0], append(c[1:], "--listen", taken.Addr().String())...)
	}
}

// certify writes a certificate for loopback that is its own authority.
func certify(t *testing.T) (certificate, key string) {
	t.Helper()
	public, private, err := ed25519.GenerateKey(nil)
	check(t, err)
	template := &x509.Certificate{NotAfter: time.Now().Add(time.Hour), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}, IsCA: true, BasicConstraintsValid: true}
	signed, err := x509.CreateCertificate(rand.Reader, template, template, public, private)
	check(t, err)
	packed, err := x509.MarshalPKCS8PrivateKey(private)
	check(t, err)
	certificate, key = filepath.Join(t.TempDir(), "certificate.pem"), filepath.Join(t.TempDir(), "key.pem")
	check(t, os.WriteFile(certificate, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: signed}), 0o600))
	check(t, os.WriteFile(key, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: packed}), 0o600))
	return certificate, key
}

func TestATokenAndTLS(t *testing.T) {
	t.Parallel()
	certificate, key := certify(t)
	nats := startNATS(t, fmt.Sprintf("authorization { token: %q }\ntls { cert_file: %q, key_file: %q, ca_file: %[2]q, verify: true }", secret, certificate, key))
	url, trusting := "tls://"+nats.address, []string{"--nats-ca", certificate, "--nats-cert", certificate, "--nats-key", key}
	s := newSite(t, 0, trusting...)
	s.add("--nats", url, "--nats-secret", secret)
	if said := s.add("--nats", "tls://"+secret+"@"+nats.address).said(); strings.Contains(said, secret) {
		t.Errorf("a node says %s", said)
	}
	refused(t, 1, "certificate", "--nats", url, "--nats-secret", secret)
	refused(t, 1, "Authorization", append(trusting, "--nats", url, "--nats-secret", secret+"!")...)
	refused(t, 1, "Authorization", append(trusting, "--nats", "tls://ann:"+secret+"@"+nats.address)...)
	refused(t, 1, "not a URL", "--nats", "tls://ann:"+secret+"%zz@"+nats.address)
	refused(t, 1, "not a URL", "--nats", "tls://ann:"+secret+",%zz@"+nats.address)
}
