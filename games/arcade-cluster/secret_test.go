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

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nkeys"

	"github.com/vfc-arcade/arcade/vfcnet"
)

const secret = "open-sesame"

// refused checks how a node ends, and that it has not given the secret away.
func refused(t *testing.T, status int, why string, flags ...string) {
	t.Helper()
	n := launch(t, flags...)
	if got := n.status(t, timeout); got != status || !strings.Contains(n.logged(), why) || strings.Contains(n.logged(), secret) {
		t.Errorf("%s: want status %d, %q and no secret; got %d and %s", flags, status, why, got, n.logged())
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

// writeCertificate writes a certificate for loopback that is its own authority.
func writeCertificate(t *testing.T) (certificate, key string) {
	t.Helper()
	public, private, err := ed25519.GenerateKey(nil)
	check(t, err)
	template := &x509.Certificate{
		NotAfter:              time.Now().Add(time.Hour),
		IPAddresses:           []net.IP{net.IPv4(127, 0, 0, 1)},
		IsCA:                  true,
		BasicConstraintsValid: true,
	}
	signed, err := x509.CreateCertificate(rand.Reader, template, template, public, private)
	check(t, err)
	packed, err := x509.MarshalPKCS8PrivateKey(private)
	check(t, err)
	certificate = filepath.Join(t.TempDir(), "certificate.pem")
	key = filepath.Join(t.TempDir(), "key.pem")
	check(t, os.WriteFile(certificate, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: signed}), 0o600))
	check(t, os.WriteFile(key, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: packed}), 0o600))
	return certificate, key
}

func TestATokenAndTLS(t *testing.T) {
	t.Parallel()
	certificate, key := writeCertificate(t)
	const settings = "authorization { token: %q }\ntls { cert_file: %q, key_file: %q, ca_file: %[2]q, verify: true }"
	nats := startNATS(t, fmt.Sprintf(settings, secret, certificate, key))
	url := "tls://" + nats.address
	trusting := []string{"--nats-ca", certificate, "--nats-cert", certificate, "--nats-key", key}
	cluster := newCluster(t, 0, trusting...)
	cluster.add("--nats", url, "--nats-secret", secret)
	if logged := cluster.add("--nats", "tls://"+secret+"@"+nats.address).logged(); strings.Contains(logged, secret) {
		t.Errorf("a node says %s", logged)
	}
	refused(t, 1, "certificate", "--nats", url, "--nats-secret", secret)
	refused(t, 1, "Authorization", append(trusting, "--nats", url, "--nats-secret", secret+"!")...)
	refused(t, 1, "Authorization", append(trusting, "--nats", "tls://ann:"+secret+"@"+nats.address)...)
	refused(t, 1, "not a URL", "--nats", "tls://ann:"+secret+"%zz@"+nats.address)
	refused(t, 1, "not a URL", "--nats", "tls://ann:"+secret+",%zz@"+nats.address)
}

// createAccount returns the settings of a NATS server with one account, and the .creds file of its user.
func createAccount(t *testing.T) (settings, credentials string) {
	t.Helper()
	pair := func(role nkeys.PrefixByte) (nkeys.KeyPair, string) {
		keys, err := nkeys.CreatePair(role)
		check(t, err)
		public, err := keys.PublicKey()
		check(t, err)
		return keys, public
	}
	sign := func(claims jwt.Claims, by nkeys.KeyPair) string {
		token, err := claims.Encode(by)
		check(t, err)
		return token
	}
	operator, operatorID := pair(nkeys.PrefixByteOperator)
	account, accountID := pair(nkeys.PrefixByteAccount)
	user, userID := pair(nkeys.PrefixByteUser)
	_, systemID := pair(nkeys.PrefixByteAccount)
	terms := jwt.NewAccountClaims(accountID)
	terms.Limits.DiskStorage = jwt.NoLimit
	seed, err := user.Seed()
	check(t, err)
	file, err := jwt.FormatUserConfig(sign(jwt.NewUserClaims(userID), account), seed)
	check(t, err)
	credentials = filepath.Join(t.TempDir(), "node.creds")
	check(t, os.WriteFile(credentials, file, 0o600))
	operatorToken := sign(jwt.NewOperatorClaims(operatorID), operator)
	systemToken := sign(jwt.NewAccountClaims(systemID), operator)
	settings = fmt.Sprintf("operator: %q\nsystem_account: %s\nresolver: MEMORY\nresolver_preload { %[2]s: %q, %s: %q }",
		operatorToken, systemID, systemToken, accountID, sign(terms, operator))
	return settings, credentials
}

func TestACredentialsFile(t *testing.T) {
	t.Parallel()
	settings, credentials := createAccount(t)
	_, untrusted := createAccount(t)
	url := startNATS(t, settings).url()
	newCluster(t, 2, "--nats", url, "--nats-creds", credentials)
	refused(t, 1, "Authorization", "--nats", url, "--nats-creds", untrusted)
}

func TestWrongPasswordsCountThroughAnyNode(t *testing.T) {
	t.Parallel()
	cluster := newEmbeddedCluster(t, "--max-password-attempts", "1")
	match := play(t, cluster.nodes[0].dialer(), vfcnet.Join{Game: "pacman", Password: secret}, nil).match(t)
	other := cluster.nodes[0]
	if cluster.holder(match) == other {
		other = cluster.nodes[1]
	}
	for _, want := range []string{"needs its password", "too many wrong passwords"} {
		guesser := vfcnet.Connect(other.dialer(), vfcnet.Join{Match: match, Password: "barley"})
		await(t, timeout, func() error {
			guesser.Update(time.Now())
			return errorUnless(guesser.Err() != nil, "no answer")
		})
		if !strings.Contains(guesser.Err().Error(), want) {
			t.Errorf("got %v, want %q", guesser.Err(), want)
		}
	}
}
