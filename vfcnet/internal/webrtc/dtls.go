//go:build !js

package webrtc

import (
	"context"
	"crypto/sha256"
	"crypto/tls"
	"crypto/x509"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/pion/dtls/v3"
	"github.com/pion/dtls/v3/pkg/crypto/selfsign"
	"github.com/pion/logging"

	"github.com/vfc-arcade/arcade/vfcnet/internal/lane"
	"github.com/vfc-arcade/arcade/vfcnet/internal/sctp"
)

// flightInterval is how long the DTLS handshake waits before it sends its packets again.
const flightInterval = 250 * time.Millisecond

var errFingerprint = errors.New("the peer's certificate does not match its fingerprint")

// silent keeps pion from writing to the terminal.
var silent = &logging.DefaultLoggerFactory{Writer: io.Discard, DefaultLogLevel: logging.LogLevelDisabled}

// identity is a self-signed certificate. Peers check only its fingerprint, so its dates do not matter.
type identity struct {
	certificate tls.Certificate
	fingerprint fingerprint
}

func newIdentity() (identity, error) {
	certificate, err := selfsign.GenerateSelfSigned()
	if err != nil {
		return identity{}, fmt.Errorf("making a certificate: %w", err)
	}
	return identity{certificate: certificate, fingerprint: fingerprintOf(certificate.Certificate[0])}, nil
}

func fingerprintOf(certificate []byte) fingerprint {
	sum := sha256.Sum256(certificate)
	return fingerprint(hex.EncodeToString(sum[:]))
}

// options are the DTLS settings of both ends.
func (i identity) options(peer fingerprint) []dtls.Option {
	return []dtls.Option{
		dtls.WithCertificates(i.certificate),
		dtls.WithInsecureSkipVerify(true), // The fingerprint takes the place of a certificate authority.
		dtls.WithVerifyPeerCertificate(func(chain [][]byte, _ [][]*x509.Certificate) error {
			if len(chain) == 0 || fingerprintOf(chain[0]) != peer {
				return errFingerprint
			}
			return nil
		}),
		// Each packet is 8 bytes shorter than with AES-GCM.
		dtls.WithCipherSuites(dtls.TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305_SHA256),
		dtls.WithFlightInterval(flightInterval),
		dtls.WithDisableRetransmitBackoff(true),
		dtls.WithLoggerFactory(silent),
	}
}

func (i identity) client(p *path, peer fingerprint) (*dtls.Conn, error) {
	var options []dtls.ClientOption
	for _, option := range i.options(peer) {
		options = append(options, option)
	}
	return dtls.ClientWithOptions(p, p.remote, options...)
}

// server keeps the cookie exchange of DTLS, so it sends its certificate only to an address that has proved that it listens.
func (i identity) server(p *path, peer fingerprint) (*dtls.Conn, error) {
	options := []dtls.ServerOption{
		dtls.WithClientAuth(dtls.RequireAnyClientCert),
		// Browsers offer SRTP even without media, and the handshake fails unless a profile matches.
		dtls.WithSRTPProtectionProfiles(dtls.SRTP_AEAD_AES_128_GCM, dtls.SRTP_AES128_CM_HMAC_SHA1_80),
	}
	for _, option := range i.options(peer) {
		options = append(options, option)
	}
	return dtls.ServerWithOptions(p, p.remote, options...)
}

// openChannel runs the DTLS and SCTP handshakes over the path. It closes the path if it fails, and when the channel ends.
func openChannel(
	ctx context.Context, p *path, peer fingerprint, secure func(*path, fingerprint) (*dtls.Conn, error),
) (lane.Channel, error) {
	conn, err := secure(p, peer)
	if err != nil {
		_ = p.Close()
		return nil, fmt.Errorf("starting DTLS: %w", err)
	}
	secured := securedPath{Conn: conn, path: p}
	if err := conn.HandshakeContext(ctx); err != nil {
		_ = secured.Close()
		return nil, fmt.Errorf("DTLS: %w", err)
	}
	association, err := sctp.Open(ctx, secured)
	if err != nil {
		return nil, fmt.Errorf("SCTP: %w", err)
	}
	return association, nil
}

// securedPath is a DTLS connection whose Close always closes the path.
type securedPath struct {
	*dtls.Conn

	path *path
}

func (s securedPath) Close() error { return errors.Join(s.Conn.Close(), s.path.Close()) }
