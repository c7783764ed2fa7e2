package vfcnet

import (
	"errors"
	"sync"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/ratelimit"
	"github.com/vfc-arcade/arcade/vfcnet/internal/secret"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

var errServerPassword = errors.New("this server has one password for all its matches, and only its host can change it")

// serverPassword checks [Config.Password].
type serverPassword struct {
	text     string // or "" for none
	attempts *ratelimit.Throttle
	// mutex keeps guesses that arrive together from sharing an address's last attempt.
	mutex sync.Mutex
}

// check returns the refusal for a request that needs the password and does not have it.
func (p *serverPassword) check(request *wire.Join, address string) error {
	if p.text == "" || resumesOnly(request) {
		return nil
	}
	if request.Password == "" {
		return ErrPassword
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	now := time.Now()
	if !p.attempts.MayTry(address, now) {
		return errTooManyPasswords
	}
	if !secret.Equal(p.text, request.Password) {
		p.attempts.CountFailure(address, now)
		return ErrPassword
	}
	return nil
}

// admit decides whether a client may play or watch. The password comes first, so that a stranger causes no call of Admit.
func (s *Server) admit(out transport.Sender, request *wire.Join, address string) error {
	if err := s.password.check(request, address); err != nil {
		return err
	}
	return s.auth.identify(out, request, address)
}
