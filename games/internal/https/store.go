//go:build !js

package https

import (
	"context"
	"errors"
	"log/slog"
	"os"

	"golang.org/x/crypto/acme/autocert"
)

// store is a folder of keys and certificates that only its owner can read. It logs what package autocert does not.
type store struct {
	autocert.DirCache
	domain Domain
	logger *slog.Logger
}

// openStore makes the folder and tries to write in it. Without that, each restart
// would order a new certificate, until the authority refuses for days.
func openStore(folder string, domain Domain, logger *slog.Logger) (store, error) {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return store{}, err
	}
	trial, err := os.CreateTemp(folder, "trial")
	if err != nil {
		return store{}, err
	}
	return store{DirCache: autocert.DirCache(folder), domain: domain, logger: logger}, errors.Join(trial.Close(), os.Remove(trial.Name()))
}

// Put implements [autocert.Cache].
func (s store) Put(ctx context.Context, name string, data []byte) error {
	err := s.DirCache.Put(ctx, name, data)
	if err != nil {
		s.logger.Error("cannot save a key or a certificate", "reason", err)
	} else if name == string(s.domain) {
		s.logger.Info("saved a new certificate", "domain", name, "folder", string(s.DirCache))
	}
	return err
}
