package webrtc

import (
	"context"
	"errors"
	"fmt"
	"syscall/js"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/lane"
)

// checkTimeout is how long the browser may look for the server. Left alone, it sends checks for 15 seconds or more.
const checkTimeout = 5 * time.Second

var errNoWebRTC = errors.New("this browser has no WebRTC")

// object is a JavaScript object, in the form that [js.ValueOf] takes.
type object = map[string]any

// NewOpener returns an opener for the server whose WebSocket is at the host and port.
// The host is a name, or an IP address without brackets.
func NewOpener(host string, port int) lane.Opener {
	return func(ctx context.Context, exchange func(string) (string, error)) (lane.Channel, error) {
		ctx, cancel := context.WithTimeout(ctx, openTimeout)
		defer cancel()
		c, err := newBrowserChannel()
		if err != nil {
			return nil, err
		}
		err = describe(ctx, c.connection, host, uint16(port), exchange)
		if err == nil {
			err = c.awaitOpen(ctx)
		}
		if err != nil {
			_ = c.Close()
			return nil, err
		}
		return c, nil
	}
}

// describe gives the connection its own description, the server's, and the candidates.
func describe(ctx context.Context, connection js.Value, host string, port uint16, exchange func(string) (string, error)) error {
	own, err := await(ctx, func() js.Value { return connection.Call("createOffer") })
	if err != nil {
		return err
	}
	local, mediaID, err := readDescription(own.Get("sdp").String())
	if err != nil {
		return err
	}
	if _, err := await(ctx, func() js.Value { return connection.Call("setLocalDescription", own) }); err != nil {
		return err
	}
	remote, err := negotiate(local, exchange)
	if err != nil {
		return err
	}
	description := object{"type": "answer", "sdp": remote.description(mediaID)}
	if _, err := await(ctx, func() js.Value { return connection.Call("setRemoteDescription", description) }); err != nil {
		return err
	}
	// One at a time, so that a candidate that the browser refuses does not spoil the others.
	usable := false
	for _, line := range remote.candidateLines(host, port) {
		candidate := object{"candidate": line, "sdpMid": mediaID}
		_, err := await(ctx, func() js.Value { return connection.Call("addIceCandidate", candidate) })
		usable = usable || err == nil
	}
	if !usable && ctx.Err() == nil {
		return errBlocked
	}
	return ctx.Err()
}

// try turns a JavaScript exception into an error.
func try(call func()) (err error) {
	defer func() {
		if thrown := recover(); thrown != nil {
			err = fmt.Errorf("WebRTC: %v", thrown)
		}
	}()
	call()
	return nil
}

// await waits for the promise that start returns.
func await(ctx context.Context, start func() js.Value) (js.Value, error) {
	outcomes := make(chan js.Value, 1)
	var settled js.Func
	settled = js.FuncOf(func(_ js.Value, arguments []js.Value) any {
		outcomes <- arguments[0].Index(0)
		settled.Release() // Not earlier: the promise may settle after the context has ended.
		return nil
	})
	if err := try(func() { js.Global().Get("Promise").Call("allSettled", []any{start()}).Call("then", settled) }); err != nil {
		settled.Release()
		return js.Undefined(), err
	}
	select {
	case outcome := <-outcomes:
		if outcome.Get("status").String() != "fulfilled" {
			return js.Undefined(), fmt.Errorf("WebRTC: %s", js.Global().Call("String", outcome.Get("reason")).String())
		}
		return outcome.Get("value"), nil
	case <-ctx.Done():
		return js.Undefined(), ctx.Err()
	}
}
