//go:build !js

package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/mail"
	"os"
	"path/filepath"
	"strings"

	"github.com/vfc-arcade/arcade/games/internal/https"
	"github.com/vfc-arcade/arcade/games/internal/lan"
	"github.com/vfc-arcade/arcade/vfcnet/host"
)

// The ports at which browsers and certificate authorities look for a domain.
const (
	httpPort  = "80"
	httpsPort = "443"
)

// domainFlags make a dedicated server speak HTTPS, with a certificate that it gets itself.
type domainFlags struct {
	Domain        https.Domain    `group:"A public server" placeholder:"NAME" help:"Serve HTTPS under this name, by default on port 443, and get and renew its certificate. This accepts the certificate authority's terms."`
	ACMEDirectory https.Directory `group:"A public server" name:"acme-directory" placeholder:"URL" help:"The certificate authority's ACME directory. By default that of Let's Encrypt."`
	ACMEEmail     emailAddress    `group:"A public server" name:"acme-email" placeholder:"ADDRESS" help:"A contact address for the certificate authority."`
	Certificates  string          `group:"A public server" env:"ARCADE_CERTIFICATES" placeholder:"FOLDER" help:"Where certificates and their keys are kept. By default beside the settings."`
}

// certificate returns the domain's certificate, not yet obtained, or nil if there is no domain.
func (f domainFlags) certificate(logger *slog.Logger) (*https.Certificate, error) {
	if f.Domain == "" {
		if f.ACMEDirectory != "" || f.ACMEEmail != "" {
			return nil, usageError{errors.New("--acme-directory and --acme-email need --domain")}
		}
		return nil, nil
	}
	folder := f.Certificates
	if folder == "" {
		settings, err := os.UserConfigDir()
		if err != nil {
			return nil, fmt.Errorf("name a folder for the certificate with --certificates, since %w", err)
		}
		folder = filepath.Join(settings, "vfc-arcade", "certificates")
	}
	return https.New(https.Config{Domain: f.Domain, Directory: f.ACMEDirectory, Email: string(f.ACMEEmail), Folder: folder, Logger: logger})
}

// secure makes a port speak HTTPS, and redirects port 80 to it if that port can be opened. Stop closes port 80.
func (f domainFlags) secure(port *lan.Port, certificate *https.Certificate, term *Terminal) (stop func()) {
	ip, number, _ := net.SplitHostPort(port.Listener.Addr().String())
	public := strings.TrimSuffix(net.JoinHostPort(string(f.Domain), number), ":"+httpsPort)
	port.URL = "https://" + public + "/"
	port.Options.TLS = certificate.TLS()
	port.Advertise = false // Discovery gives IP addresses, for which the certificate is not valid.
	term.Note("Using --domain accepts the terms of the certificate authority, " + cmp.Or(string(f.ACMEDirectory), "Let's Encrypt") + ".")
	plain, err := host.Listen(net.JoinHostPort(ip, httpPort))
	if err != nil {
		term.Note(fmt.Sprintf("Links that begin with http:// will not work, because port %s cannot be opened (%v).", httpPort, err))
		return func() {}
	}
	return certificate.Redirect(plain, public)
}

// serveWithCertificate serves a port while it obtains the certificate, and then calls ready. Without one, it stops serving.
func serveWithCertificate(ctx context.Context, certificate *https.Certificate, serve func(context.Context) error, ready func()) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	served := make(chan error, 1)
	go func() {
		defer stop()
		served <- serve(ctx)
	}()
	if err := certificate.Obtain(ctx); err != nil {
		err = UnlessInterrupted(ctx, err)
		stop()
		return errors.Join(err, <-served)
	}
	ready()
	return <-served
}

// emailAddress is an address with no name around it.
type emailAddress string

// UnmarshalText implements [encoding.TextUnmarshaler].
func (a *emailAddress) UnmarshalText(text []byte) error {
	parsed, err := mail.ParseAddress(strings.TrimPrefix(string(text), "mailto:"))
	if err != nil {
		return fmt.Errorf("%q is not an email address; write it like admin@example.org", text)
	}
	*a = emailAddress(parsed.Address)
	return nil
}
