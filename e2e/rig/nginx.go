//go:build e2e && linux

package rig

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/sha256"
	"crypto/x509"
	"encoding/base64"
	"encoding/pem"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
	"time"
)

// nginxName is the host name that [Nginx] has a certificate for.
const nginxName = "arcade.test"

// nginxFrame stands in for a system's nginx.conf, and keeps nginx inside one folder. On a [Machine], root is the
// only user who can own that folder; elsewhere nginx keeps the user who started it.
const nginxFrame = `user root; daemon off; master_process off; pid nginx.pid; events {}
http {
	access_log off;
	client_body_temp_path tmp; proxy_temp_path tmp; fastcgi_temp_path tmp; uwsgi_temp_path tmp; scgi_temp_path tmp;
	types { text/html html; text/css css; text/javascript js; image/svg+xml svg; }
	%s
}`

// Nginx is a real nginx with TLS.
type Nginx struct {
	// Origin is where a [Browser] finds it.
	Origin string
	// Trust is the switch that makes a [Browser] accept its certificate.
	Trust string
	// certificate is the path of its certificate.
	certificate string
}

// StartNginx runs a server block on loopback, with a port, a name and a certificate of its own.
func StartNginx(t *testing.T, block string) Nginx {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	address := listener.Addr().String()
	must(t, listener.Close())
	return startNginx(t, block, address, func(command *exec.Cmd) *exec.Cmd { return command })
}

// StartNginx is [StartNginx] on this machine, at port 443 of all its addresses.
func (m Machine) StartNginx(block string) Nginx {
	m.t.Helper()
	return startNginx(m.t, block, "0.0.0.0:443", m.enter)
}

// Trusting returns the same machine, on which the product accepts the certificate of that nginx.
func (m Machine) Trusting(nginx Nginx) Machine {
	m.trusted = nginx.certificate
	return m
}

func startNginx(t *testing.T, block, address string, place func(*exec.Cmd) *exec.Cmd) Nginx {
	t.Helper()
	dir := t.TempDir()
	keyHash := writeCertificate(t, dir)
	for directive, value := range map[string]string{
		"listen": address, "server_name": nginxName, "ssl_certificate": "certificate.pem", "ssl_certificate_key": "key.pem",
	} {
		block = regexp.MustCompile(`\b`+directive+` +[^ ;]+`).ReplaceAllLiteralString(block, directive+" "+value)
	}
	must(t, os.WriteFile(filepath.Join(dir, "nginx.conf"), fmt.Appendf(nil, nginxFrame, block), 0o644))

	program, err := exec.LookPath("nginx")
	if err != nil {
		program = "/usr/sbin/nginx" // which is not on every user's PATH
	}
	process := start(t, place(exec.Command(program, "-p", dir, "-c", "nginx.conf", "-e", "stderr")))
	Await(t, "nginx to listen", func() bool {
		if !process.running() {
			t.Fatal("nginx ended")
		}
		_, err := os.Stat(filepath.Join(dir, "nginx.pid")) // It writes this once it listens.
		return err == nil
	})
	_, port, _ := net.SplitHostPort(address)
	return Nginx{
		Origin:      "https://" + nginxName + ":" + port,
		Trust:       "ignore-certificate-errors-spki-list=" + keyHash,
		certificate: filepath.Join(dir, "certificate.pem"),
	}
}

// writeCertificate writes a self-signed certificate and its key, and returns the hash of the public key.
func writeCertificate(t *testing.T, dir string) string {
	t.Helper()
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	must(t, err)
	template := &x509.Certificate{
		DNSNames:    []string{nginxName},
		IPAddresses: []net.IP{net.ParseIP(PublicServerIP), net.ParseIP(PublicClientIP)},
		NotBefore:   time.Now(),
		NotAfter:    time.Now().Add(time.Hour),
	}
	certificate, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	must(t, err)
	private, err := x509.MarshalPKCS8PrivateKey(key)
	must(t, err)
	for name, block := range map[string]*pem.Block{
		"certificate.pem": {Type: "CERTIFICATE", Bytes: certificate}, "key.pem": {Type: "PRIVATE KEY", Bytes: private},
	} {
		must(t, os.WriteFile(filepath.Join(dir, name), pem.EncodeToMemory(block), 0o600))
	}
	public, err := x509.MarshalPKIXPublicKey(key.Public())
	must(t, err)
	hash := sha256.Sum256(public)
	return base64.StdEncoding.EncodeToString(hash[:])
}
