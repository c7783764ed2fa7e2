package vfcnet

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/orders"
	"github.com/vfc-arcade/arcade/vfcnet/internal/replies"
	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

var (
	errRequestBeforePlay = fmt.Errorf("%w: play has not begun", ErrRequestNotHandled)
	errRequestAfterPlay  = fmt.Errorf("%w: play has ended", ErrRequestNotHandled)
	errRequestOffline    = fmt.Errorf("%w: the client has left the match", ErrRequestNotHandled)
	errRequestSpectator  = fmt.Errorf("%w: a spectator makes no requests", ErrRequestNotHandled)
	errRequestOldServer  = fmt.Errorf("%w: the server takes no requests; it may be of an older release", ErrRequestNotHandled)
	errRequestBacklog    = fmt.Errorf("%w: %d requests are waiting already", ErrRequestNotHandled, orders.MaxWaiting)
	errRequestTooLarge   = fmt.Errorf("%w: it is larger than %d bytes", ErrRequestNotHandled, MaxClientMessage)
	errRequestUndone     = errors.New("a server failed, and a request that it had accepted has been undone or has had another reply")
)

// requestByteRate is how many bytes of requests a client sends in a tick, on average. It is half of the default [Limits.ByteRate].
const requestByteRate = 128 << 10 / TicksPerSecond

// callState is the part of a [Call] that does not depend on its type.
type callState struct {
	kind    *requestKind
	request []int64
	// number is the server's count of requests, with this one. It is set when the request is sent.
	number int
	done   bool
	reply  []int64
	err    error
}

// fail ends the call with an error, unless it has ended.
func (c *callState) fail(err error) {
	if !c.done {
		c.done = true
		c.err = err
	}
}

func (c *callState) accepted() bool { return c.done && c.err == nil }

func failCalls(calls []*callState, err error) {
	for _, call := range calls {
		call.fail(err)
	}
}

// refusedError is the rules' reason for refusing a request.
type refusedError string

func (e refusedError) Error() string      { return cmp.Or(string(e), ErrRefused.Error()) }
func (refusedError) Is(target error) bool { return target == ErrRefused }

// requestSender sends a client's requests and takes their replies, across connections and views.
// It counts requests as [inputSender] counts orders, and goes through the same states.
type requestSender struct {
	world worldKey
	state senderState
	// endReason is the error of a request that is made in the state senderEnded.
	endReason error
	outbox    orders.Outbox[*callState]
	// awaited have been sent, and their replies have not come. After a failover, some may be done already.
	awaited []*callState
	// offered are the kinds that the server has, with the same fields.
	offered []*requestKind
	// busyUntil is the tick of the client's clock until which the bytes that were sent use up requestByteRate.
	busyUntil int
	// undone is whether a failover has changed the fate of an accepted request, and the player has not been told.
	undone bool
}

// add queues a call, or ends it with the reason why it cannot be sent.
func (s *requestSender) add(c *Client, call *callState) {
	switch {
	case c.err != nil:
		call.fail(errRequestOffline)
	case c.spectating:
		call.fail(errRequestSpectator)
	case s.world.game == nil:
		call.fail(errRequestBeforePlay)
	case s.state == senderEnded:
		call.fail(s.endReason)
	case s.world.game.request(call.kind.Name) != call.kind:
		call.fail(fmt.Errorf("%w: %q is not among the Requests of %s", ErrRequestNotHandled, call.kind.Name, s.world.game.Name))
	case !fitsMessage(call.request, len(call.kind.Name)):
		call.fail(errRequestTooLarge)
	case !s.outbox.Add(call):
		call.fail(errRequestBacklog)
	default:
		s.flush(c)
	}
}

// flush sends as many of the waiting requests as the server allows.
func (s *requestSender) flush(c *Client) {
	if s.state != senderOpen || c.view == nil || c.session.Down() {
		return
	}
	now := int(c.clock.Elapsed() / Tick)
	for s.outbox.HasUnsent() && len(s.awaited) < replies.Window && s.busyUntil < now+TicksPerSecond {
		call := s.outbox.Next()
		call.number = s.outbox.Sent()
		s.awaited = append(s.awaited, call)
		if !slices.Contains(s.offered, call.kind) {
			call.fail(fmt.Errorf("%w: the server has no request %q, or another version of it", ErrRequestNotHandled, call.kind.Name))
		}
		message := &wire.Request{Stage: c.view.serial, Answered: s.awaited[0].number - 1}
		// A request that has failed only uses up its number. So one that was refused cannot succeed after a failover.
		if call.err == nil {
			message.Kind = call.kind.Name
			message.Fields = call.request
		}
		s.busyUntil = max(s.busyUntil, now) + len(wire.Encode(message))/requestByteRate
		c.send(message)
	}
}

// suspend stops sending until the next stage message.
func (s *requestSender) suspend() {
	if s.state != senderEnded {
		s.state = senderSuspended
	}
}

// beginStage runs after each stage message, whether for a new world or for a resumed one.
func (s *requestSender) beginStage(v *View) {
	if worldKeyOf(v) != s.world {
		s.end(errRequestAfterPlay)
		s.world = worldKeyOf(v)
		s.outbox = orders.Outbox[*callState]{}
	}
	s.state = senderAwaitingCount
}

// applyCount handles the server's count of the requests that its world has taken.
func (s *requestSender) applyCount(m *wire.RequestCount) {
	ends := m.Final && s.state != senderEnded
	if !ends && s.state != senderAwaitingCount {
		return
	}
	if m.Taken > s.outbox.Sent() { // The count includes another client's requests, so the numbers no longer match.
		failCalls(s.awaited, ErrRequestInDoubt)
		s.awaited = nil
	}
	lost := s.outbox.Resume(m.Taken)
	s.undone = s.undone || lost.Forgotten > 0
	s.awaited = slices.DeleteFunc(s.awaited, func(call *callState) bool { return call.number > m.Taken })
	if ends {
		s.undone = s.undone || slices.ContainsFunc(s.outbox.Unsent(), (*callState).accepted)
		s.end(errRequestAfterPlay)
		return
	}
	s.offered = nil
	for _, theirs := range m.Kinds {
		ours := s.world.game.request(theirs.Name)
		if ours != nil && slices.Equal(ours.Fields, theirs.Fields) && slices.Equal(ours.Reply, theirs.Reply) {
			s.offered = append(s.offered, ours)
		}
	}
	s.state = senderOpen
}

// applyReply ends the oldest call that is awaited. It ignores a reply that has come before, on another connection.
func (s *requestSender) applyReply(m *wire.Reply) error {
	if len(s.awaited) == 0 || m.Number != s.awaited[0].number {
		return nil
	}
	if m.Code < wire.Unhandled || m.Code > wire.Unsendable {
		return errOutOfTurn
	}
	call := s.awaited[0]
	s.awaited = s.awaited[1:]
	s.outbox.AcknowledgeUpTo(m.Number)
	switch {
	case call.done: // A failover has undone the request, and it has been sent again.
		same := m.Code == wire.Accepted && slices.Equal(m.Fields, call.reply)
		s.undone = s.undone || (call.accepted() && !same)
	case m.Code == wire.Accepted:
		call.done = true
		call.reply = atMost(maxReplyNumbers, m.Fields)
	default:
		call.fail(replyError(call.kind, m))
	}
	return nil
}

func replyError(kind *requestKind, m *wire.Reply) error {
	reason := sanitize.Text(m.Reason, sanitize.MaxReason)
	switch m.Code {
	case wire.Refused:
		return refusedError(reason)
	case wire.Unsendable:
		return fmt.Errorf("%w: the rules accepted it, with a reply that cannot be sent: %s", ErrRequestInDoubt, reason)
	}
	return fmt.Errorf("%w: the rules did not call Handle for %q in its tick", ErrRequestNotHandled, kind.Name)
}

// applyRound notices a server that takes no requests: its first round comes with no count before it.
func (s *requestSender) applyRound() {
	if s.state == senderAwaitingCount {
		s.end(errRequestOldServer)
	}
}

// end ends every call. Those that were never sent get the reason, and so do later ones.
func (s *requestSender) end(reason error) {
	failCalls(s.awaited, ErrRequestInDoubt)
	failCalls(s.outbox.Abandon().NotApplied, reason)
	s.awaited = nil
	s.state = senderEnded
	s.endReason = reason
}

// takeNotice returns what the player must be told, or nil.
func (s *requestSender) takeNotice() error {
	if !s.undone {
		return nil
	}
	s.undone = false
	return errRequestUndone
}
