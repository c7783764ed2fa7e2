package vfcnet

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/fields"
	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// The errors with which a [Call] can end. Test for them with [errors.Is].
var (
	// ErrRefused is for a request that the rules have refused. The error's text is their reason.
	ErrRefused = errors.New("the request was refused")
	// ErrRequestNotHandled is for a request that certainly had no effect on the world. The error's text says why.
	ErrRequestNotHandled = errors.New("the request was not handled")
	// ErrRequestInDoubt is for a request that may have had an effect, but whose reply cannot come.
	ErrRequestInDoubt = errors.New("the request was sent, but its reply did not come")
)

var errNoReplyYet = errors.New("the request has no reply yet; wait until the call is done")

// maxReplyNumbers keeps a reply well within the limits of one message.
const maxReplyNumbers = 1 << 16

// RequestDeclaration is a [Request], whatever its types.
type RequestDeclaration interface {
	declaredRequest() *requestKind
	sendRandom(*Client, *rand.Rand)
}

// Request is a kind of reliable message from a player to the rules, such as a purchase. It holds a Q, and
// its reply is an A. Both are structs as [NewKind] describes them. Use struct{} for a reply with no content.
//
// Each request is handled once and answered once, after all that its client has sent earlier. That holds
// across rollbacks, outages and failover. The rules get at most one request from each player in a tick.
type Request[Q, A any] struct {
	kind    requestKind
	request fields.Codec[Q]
	reply   fields.Codec[A]
}

// requestKind is what the runtime needs to know of a [Request].
type requestKind struct {
	wire.RequestKind
	fits       func(row []int64) bool
	unexported []fields.Unexported
	err        error // what is wrong with the types, reported when the game is checked
}

// NewRequest declares a kind of request. List it in [Game.Requests].
func NewRequest[Q, A any](name string) *Request[Q, A] {
	request, requestErr := fields.For[Q]()
	reply, replyErr := fields.For[A]()
	r := &Request[Q, A]{request: request, reply: reply}
	r.kind = requestKind{
		RequestKind: wire.RequestKind{Name: name, Fields: fieldsToWire(request.Fields), Reply: fieldsToWire(reply.Fields)},
		fits:        r.request.Fits,
		unexported:  slices.Concat(request.Unexported, reply.Unexported),
		err:         errors.Join(requestErr, replyErr),
	}
	return r
}

func (r *Request[Q, A]) declaredRequest() *requestKind { return &r.kind }
func (*Request[Q, A]) constant()                       {}

// Send sends a request, and returns at once. During an outage or a pause the request waits.
// It does not affect the client's held controls or its prediction. A [Bot] passes its [View.Client].
func (r *Request[Q, A]) Send(c *Client, value Q) *Call[A] {
	call := &Call[A]{codec: &r.reply}
	call.state.kind = &r.kind
	row, err := encodeWhole(&r.request, &value)
	if err != nil {
		call.state.fail(fmt.Errorf("%w: %w", ErrRequestNotHandled, err))
		return call
	}
	call.state.request = row
	c.requests.add(c, &call.state)
	return call
}

// Handle calls handle for each of this tick's requests of the kind. Call it from [Rules.Step], in every tick:
// a request that is not handled in its tick ends with [ErrRequestNotHandled]. Requests also come during the countdown.
//
// The client is untrusted, so any value of Q can arrive. To refuse it, return an error, whose text the player
// gets. A refusal does not undo what handle has changed. Only the sender gets the reply, once no rollback can change it.
func (r *Request[Q, A]) Handle(w *World, handle func(*Player, Q) (A, error)) {
	if w.game.request(r.kind.Name) != &r.kind {
		panic(fmt.Sprintf("vfcnet: %q is not among the Requests of %s", r.kind.Name, w.game.Name))
	}
	for i := range w.effects.requests {
		request := &w.effects.requests[i]
		if request.tick != w.tick || request.kind != r.kind.Name || request.reply.Code != wire.Unhandled {
			continue
		}
		if player := w.Player(request.seat); player != nil {
			var value Q
			r.request.Fill(&value, request.row)
			request.reply = r.encodeReply(handle(player, value))
		}
	}
}

func (r *Request[Q, A]) encodeReply(value A, refusal error) wire.Reply {
	if refusal != nil {
		return wire.Reply{Code: wire.Refused, Reason: sanitize.Text(refusal.Error(), sanitize.MaxReason)}
	}
	row, err := encodeWhole(&r.reply, &value)
	if err == nil && len(row) > maxReplyNumbers {
		err = fmt.Errorf("it has more than %d numbers", maxReplyNumbers)
	}
	if err != nil {
		return wire.Reply{Code: wire.Unsendable, Reason: sanitize.Text(err.Error(), sanitize.MaxReason)}
	}
	return wire.Reply{Code: wire.Accepted, Fields: row}
}

// encodeWhole returns a value's row without the zeros at its end, or the reason why the value would not arrive whole.
func encodeWhole[T any](codec *fields.Codec[T], value *T) ([]int64, error) {
	if err := codec.Check(value); err != nil {
		return nil, err
	}
	row := trimZeros(codec.Append(nil, value))
	if i := slices.IndexFunc(row, beyondWire); i >= 0 {
		return nil, fmt.Errorf("the number %d is beyond ±2^53", row[i])
	}
	return slices.Clone(row), nil // The clone frees the memory of the zeros.
}

// Call is a request that has been sent. It changes only in its client's methods, so read it on the same goroutine.
// Every call ends, at the latest when its client does. One whose reply does not matter can be ignored.
type Call[A any] struct {
	state callState
	codec *fields.Codec[A]
}

// Done reports whether the call has its reply or its error. From then on [Call.Result] never changes.
func (c *Call[A]) Done() bool { return c.state.done }

// Result returns the reply, or else an error that is [ErrRefused], [ErrRequestNotHandled] or [ErrRequestInDoubt].
// It does not wait: until the call is done, it returns an error that is none of these.
func (c *Call[A]) Result() (reply A, err error) {
	if !c.state.done {
		return reply, errNoReplyYet
	}
	if c.state.err == nil {
		c.codec.Fill(&reply, c.state.reply)
	}
	return reply, c.state.err
}

// request returns the kind of request with a name, or nil.
func (g *Game) request(name string) *requestKind {
	for _, r := range g.Requests {
		if kind := r.declaredRequest(); kind.Name == name {
			return kind
		}
	}
	return nil
}

// allowsRequest reports whether an honest client could send a request. One with no kind only uses up its number.
func (g *Game) allowsRequest(name string, row []int64) bool {
	if name == "" {
		return len(row) == 0
	}
	kind := g.request(name)
	return kind != nil && kind.fits(row)
}

func (g *Game) checkRequests() error {
	for _, r := range g.Requests {
		switch kind := r.declaredRequest(); {
		case kind.Name == "":
			return fmt.Errorf("%s: a request needs a name", g.Name)
		case kind.err != nil:
			return fmt.Errorf("%s: request %q: %w", g.Name, kind.Name, kind.err)
		case g.request(kind.Name) != kind:
			return fmt.Errorf("%s: two requests are named %q", g.Name, kind.Name)
		}
	}
	return nil
}
