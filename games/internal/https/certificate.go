//go:build !js

// Package https gets and renews a dedicated server's certificate by ACME (RFC 8555), and redirects plain HTTP.
package https

import (
	"cmp"
	"context"
	"crypto/tls"
	"fmt"
	"log/slog"
	"net/http"
	"path/filepath"
	"slices"
	"time"

	"golang.org/x/crypto/acme"
	"golang.org/x/crypto/acme/autocert"
)

// requestTimeout bounds each request to the authority.
const requestTimeout = 30 * time.Second

// Config says which certificate to get, and from whom.
type Config struct {
	Domain Domain
	// Directory is the authority, by default Let's Encrypt.
	Directory Directory
	// Email is the contact address that the authority is given, if any.
	Email string
	// Folder keeps the keys and certificates. Each authority has a folder of its own in it,
	// so that a certificate from a trial is not served afterwards.
	Folder string
	// Logger is told of each new certificate, and of what goes wrong, also in a renewal.
	Logger *slog.Logger
}

// Certificate is the certificate of one domain. Once it is obtained, it is renewed for as long as the process runs.
type Certificate struct {
	domain    Domain
	manager   *autocert.Manager
	authority *authority
	logger    *slog.Logger
}

// New prepares the folder. It does not contact the authority yet. Using the result accepts the authority's terms.
func New(config Config) (*Certificate, error) {
	directory := cmp.Or(config.Directory, autocert.DefaultACMEDirectory)
	files, err := openStore(filepath.Join(config.Folder, directory.folderName()), config.Domain, config.Logger)
	if err != nil {
		return nil, fmt.Errorf("cannot keep certificates in %s: %w", config.Folder, err)
	}
	issuer := &authority{logger: config.Logger}
	manager := &autocert.Manager{
		Cache:  files,
		Email:  config.Email,
		Client: &acme.Client{DirectoryURL: string(directory), HTTPClient: &http.Client{Transport: issuer, Timeout: requestTimeout}},
		Prompt: func(terms string) bool {
			config.Logger.Info("accepting the certificate authority's terms", "terms", terms)
			return true
		},
	}
	return &Certificate{domain: config.Domain, manager: manager, authority: issuer, logger: config.Logger}, nil
}

// TLS returns the configuration of the server's port. It also answers the authority's tls-alpn-01 challenge.
func (c *Certificate) TLS() *tls.Config {
	return &tls.Config{
		NextProtos: []string{"http/1.1", acme.ALPNProto},
		GetCertificate: func(hello *tls.ClientHelloInfo) (*tls.Certificate, error) {
			if slices.Equal(hello.SupportedProtos, []string{acme.ALPNProto}) {
				return c.manager.GetCertificate(&tls.ClientHelloInfo{ServerName: string(c.domain), SupportedProtos: hello.SupportedProtos})
			}
			return c.current()
		},
	}
}

// current returns the certificate from memory, from the folder or from the authority. The manager never sees
// a client's own hello, so no client can make it order a certificate for another name or another kind of key.
func (c *Certificate) current() (*tls.Certificate, error) {
	return c.manager.GetCertificate(&tls.ClientHelloInfo{
		ServerName:   string(c.domain),
		CipherSuites: []uint16{tls.TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256},
	})
}

// Obtain waits for the certificate. The server's ports must be
// answering meanwhile, because the authority connects to them.
func (c *Certificate) Obtain(ctx context.Context) error {
	type result struct {
		certificate *tls.Certificate
		err         error
	}
	done := make(chan result, 1)
	go func() { // The manager takes no context. It gives up after five minutes.
		certificate, err := c.current()
		done <- result{certificate, err}
	}()
	select {
	case <-ctx.Done():
		return ctx.Err()
	case r := <-done:
		if r.err != nil {
			return fmt.Errorf("cannot get a certificate for %s: %w", c.domain, c.authority.explain(r.err))
		}
		c.logger.Info("serving HTTPS", "domain", string(c.domain), "expires", r.certificate.Leaf.NotAfter)
		return nil
	}
}
