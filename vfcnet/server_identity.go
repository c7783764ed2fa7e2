package vfcnet

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/url"
	"runtime"
	"runtime/debug"
	"sync/atomic"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// admitTimeout is how long Config.Admit may take. It is well below a client's joinTimeout.
const admitTimeout = 5 * time.Second

var errAdmitFailed = retryableError("the server could not check who you are; try again later")

// admitRefusal is the text of an error from Config.Admit.
type admitRefusal string

func (r admitRefusal) Error() string { return string(r) }

// authenticator asks Config.Admit about each client that wants to join.
type authenticator struct {
	admit   func(context.Context, Applicant) (Identity, error) // or nil
	fault   func(error)
	closing <-chan struct{}
	// running counts the calls that have not returned, which outlive their connections if they ignore the timeout.
	running    atomic.Int64
	maxRunning int
}

// resumesOnly reports whether a request can only take back the seat of its token, and so needs no admission.
func resumesOnly(request *wire.Join) bool { return request.Token != "" && request.Retry }

// prepare makes a client's request safe to route: it removes any identity that the client claims, and adds the URL's query.
func (a *authenticator) prepare(request *wire.Join, query url.Values) error {
	request.Identity = nil
	if a.admit == nil || resumesOnly(request) {
		request.Data = ""
		request.Query = ""
		return nil
	}
	if len(query) > 0 {
		request.Query = query.Encode()
	}
	if err := checkIdentityText("the join data", request.Data); err != nil {
		return err
	}
	return checkIdentityText("the address's query", request.Query)
}

// identify replaces a request's join data and query with the identity that Admit gives, or returns the refusal.
func (a *authenticator) identify(out transport.Sender, request *wire.Join, address string) error {
	if a.admit == nil || resumesOnly(request) {
		return nil
	}
	query, _ := url.ParseQuery(request.Query) // Admit gets the parameters that are well formed, as from net/http.
	applicant := Applicant{
		Name: sanitize.Name(request.Name), Data: request.Data, Query: query, Address: address,
		Game: request.Game, Match: request.Match, Spectate: request.Spectate,
	}
	request.Data = ""
	request.Query = ""
	identity, err := a.await(out, applicant)
	if err != nil {
		return err
	}
	identity.Name = sanitize.OptionalName(identity.Name)
	err = errors.Join(checkIdentityText("Identity.Account", identity.Account), checkIdentityText("Identity.Data", identity.Data))
	if err != nil {
		return a.fail(err)
	}
	if identity.Name != "" {
		request.Name = identity.Name
	}
	request.Identity = (*wire.Identity)(&identity)
	return nil
}

// verdict is what came of a call of Admit.
type verdict struct {
	identity       Identity
	refusal, fault error
}

// await calls Admit, and waits until it returns, its time is up or the server closes.
func (a *authenticator) await(out transport.Sender, applicant Applicant) (Identity, error) {
	if a.running.Add(1) > int64(a.maxRunning) {
		a.running.Add(-1)
		return Identity{}, errAdmitFailed
	}
	ctx, cancel := context.WithTimeout(context.Background(), admitTimeout)
	defer cancel()
	verdicts := make(chan verdict, 1)
	go a.call(ctx, applicant, verdicts)
	beats := time.Tick(time.Second) // They keep the client from timing out while it waits.
	for {
		select {
		case <-beats:
			out.Send(beat)
		case <-a.closing:
			return Identity{}, errClosing
		case <-ctx.Done():
			return Identity{}, a.fail(errAdmitTimeout)
		case v := <-verdicts:
			if v.fault != nil {
				return Identity{}, a.fail(v.fault)
			}
			return v.identity, v.refusal
		}
	}
}

var errAdmitTimeout = fmt.Errorf("it has not returned after %v", admitTimeout)

func (a *authenticator) call(ctx context.Context, applicant Applicant, verdicts chan<- verdict) {
	defer a.running.Add(-1)
	defer func() {
		if cause := recover(); cause != nil {
			// Only the runtime's own messages are sure not to quote the join data.
			what := fmt.Sprintf("a value of type %T", cause)
			if err, ok := cause.(runtime.Error); ok {
				what = err.Error()
			}
			verdicts <- verdict{fault: fmt.Errorf("panic: %s\n%s", what, debug.Stack())}
		}
	}()
	identity, err := a.admit(ctx, applicant)
	switch {
	case ctx.Err() != nil:
		verdicts <- verdict{fault: errAdmitTimeout}
	case err != nil:
		verdicts <- verdict{refusal: admitRefusal(cmp.Or(sanitize.Text(err.Error(), sanitize.MaxReason), "you may not join"))}
	default:
		verdicts <- verdict{identity: identity}
	}
}

// fail reports a fault in Admit, and returns what the client is told.
func (a *authenticator) fail(err error) error {
	a.fault(fmt.Errorf("Config.Admit: %w", err))
	return errAdmitFailed
}

// queryOf returns the query of the URL that a connection was opened with, if its transport knows one.
func queryOf(conn Conn) url.Values {
	if dialled, ok := conn.(interface{ Query() url.Values }); ok {
		return dialled.Query()
	}
	return nil
}
