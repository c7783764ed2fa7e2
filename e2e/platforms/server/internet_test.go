//go:build e2e && linux

// Package server_test checks a public server: its certificate, its container image and its systemd unit.
package server_test

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

func TestMain(m *testing.M) { os.Exit(rig.Main(m)) }

const (
	repository = "../../.."
	domain     = "games.arcade.test"
	page       = "https://" + domain + "/"
	// strayDomain points to the authority's own machine, where no server listens.
	strayDomain = "stray.arcade.test"
	longLife    = 90 * 24 * time.Hour
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	must(t, err)
	return string(text)
}

// internet is two machines with no route out. One is for the server. The other has the players,
// and Pebble, a certificate authority that checks each challenge by connecting to the server.
type internet struct {
	t               *testing.T
	server, outside rig.Machine
	pebble          *rig.Process
	folder          string
}

// newInternet starts an authority whose certificates last for the given time.
func newInternet(t *testing.T, life time.Duration) *internet {
	t.Helper()
	if _, err := exec.LookPath("pebble"); err != nil {
		t.Fatalf("%v; run scripts/install-platform-tools", err)
	}
	n := &internet{t: t, folder: t.TempDir()}
	n.server, n.outside = rig.NewLAN(t)
	n.write("hosts", fmt.Sprintf("127.0.0.1 localhost\n%s %s\n%s %s\n", n.server.IP, domain, n.outside.IP, strayDomain))
	n.writeAuthorityKey()
	n.write("pebble.json", fmt.Sprintf(`{"pebble": {"listenAddress": ":14000", "managementListenAddress": ":15000",
		"certificate": %q, "privateKey": %q, "httpPort": 80, "tlsPort": 443, "certificateValidityPeriod": %d}}`,
		n.path("authority.pem"), n.path("authority.key"), int(life.Seconds())))
	n.pebble = n.start(n.outside, "PEBBLE_VA_NOSLEEP=1", "PEBBLE_AUTHZREUSE=0", "PEBBLE_WFE_NONCEREJECT=0",
		"pebble", "-config", n.path("pebble.json"))
	n.write("root.pem", n.awaitCurl(n.outside, "--cacert", n.path("authority.pem"), "https://"+n.outside.IP+":15000/roots/0"))
	n.awaitCurl(n.server, "--cacert", n.path("authority.pem"), n.directory())
	return n
}

func (n *internet) path(name string) string { return filepath.Join(n.folder, name) }

func (n *internet) write(name, text string) {
	n.t.Helper()
	must(n.t, os.WriteFile(n.path(name), []byte(text), 0o600))
}

func (n *internet) directory() string { return "https://" + n.outside.IP + ":14000/dir" }

// writeAuthorityKey makes the certificate of the authority's own web server.
func (n *internet) writeAuthorityKey() {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	must(n.t, err)
	template := &x509.Certificate{IPAddresses: []net.IP{net.ParseIP(n.outside.IP)}, NotAfter: time.Now().Add(time.Hour)}
	template.Subject.CommonName = "Test authority"
	certificate, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	must(n.t, err)
	private, err := x509.MarshalPKCS8PrivateKey(key)
	must(n.t, err)
	n.write("authority.pem", string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificate})))
	n.write("authority.key", string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: private})))
}

// start runs a command with our own /etc/hosts, and with no variables but PATH and those that it begins with.
func (n *internet) start(m rig.Machine, command ...string) *rig.Process {
	n.t.Helper()
	const script = `mount --bind "$0" /etc/hosts && exec env -i PATH="$PATH" "$@"`
	return m.Start("unshare", append([]string{"--mount", "sh", "-c", script, n.path("hosts")}, command...)...)
}

// serve starts a server that knows only our authority, and keeps its certificates in the default place.
func (n *internet) serve(flags ...string) *rig.Process {
	n.t.Helper()
	return n.start(n.server, slices.Concat([]string{
		"SSL_CERT_FILE=" + n.path("authority.pem"), "XDG_CONFIG_HOME=" + n.path("settings"),
		string(rig.Built()), "serve", "--no-discovery", "--acme-directory", n.directory(),
	}, flags)...)
}

// curl returns what curl prints, and whether it succeeded. It trusts only the certificates that the authority issues.
func (n *internet) curl(m rig.Machine, arguments ...string) (output string, ok bool) {
	n.t.Helper()
	common := []string{"CURL_CA_BUNDLE=" + n.path("root.pem"), "curl", "--silent", "--show-error", "--fail", "--write-out", `\n`}
	curl := n.start(m, append(common, arguments...)...)
	ok = curl.Wait() == 0
	return curl.Stdout() + curl.Stderr(), ok
}

func (n *internet) awaitCurl(m rig.Machine, arguments ...string) (output string) {
	n.t.Helper()
	attempts := time.Tick(200 * time.Millisecond)
	rig.Await(n.t, "curl "+strings.Join(arguments, " "), func() (ok bool) {
		<-attempts
		output, ok = n.curl(m, arguments...)
		return ok
	})
	return output
}

// bots starts a player outside.
func (n *internet) bots(url string, flags ...string) *rig.Process {
	n.t.Helper()
	return n.start(n.outside, append([]string{"SSL_CERT_FILE=" + n.path("root.pem"), string(rig.Built()), "bots", url}, flags...)...)
}

// wantPlay checks that a player joins, and that datagrams from them reach the server.
func (n *internet) wantPlay(url, metrics string, flags ...string) {
	n.t.Helper()
	player := n.bots(url, append(flags, "--transport=webrtc")...)
	player.AwaitOutput("Playing with 1 of 1")
	rig.Await(n.t, "the lane to carry datagrams", func() bool {
		text := n.awaitCurl(n.server, metrics)
		return strings.Contains(text, `vfc_connections{path="webrtc"} 1`) && !strings.Contains(text, "vfc_lane_datagrams_total 0\n")
	})
	wantStatus(n.t, player.Stop(os.Interrupt), 0)
}

func wantStatus(t *testing.T, got, want int) {
	t.Helper()
	if got != want {
		t.Fatalf("the exit status is %d, want %d", got, want)
	}
}
