package webrtc

import (
	"context"
	"errors"
	"io"
	"sync"
	"syscall/js"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/lane"
)

const (
	// inboxLimit is how many received datagrams may wait. Later ones are dropped.
	inboxLimit = 256
	// outboxLimit is how many bytes the browser may hold unsent. A page cannot widen the browser's
	// congestion window, and whatever waits behind that window is soon out of date.
	outboxLimit = lane.MaxDatagram
)

var (
	errText     = errors.New("the peer sent text instead of a datagram")
	errTooLarge = errors.New("the peer sent a datagram that is too large")
	errFailed   = errors.New("the WebRTC connection failed")

	uint8Array = js.Global().Get("Uint8Array")
)

// browserChannel is the browser's own data channel. Its handlers run on the event loop, so they never block.
type browserChannel struct {
	connection, data js.Value
	removeHandlers   []func()
	inbox            chan []byte
	opened, ended    chan struct{}
	ending           sync.Once
	// reason is set before ended is closed.
	reason error
}

func newBrowserChannel() (*browserChannel, error) {
	constructor := js.Global().Get("RTCPeerConnection")
	if constructor.Type() != js.TypeFunction {
		return nil, errNoWebRTC
	}
	c := &browserChannel{inbox: make(chan []byte, inboxLimit), opened: make(chan struct{}, 1), ended: make(chan struct{})}
	err := try(func() {
		c.connection = constructor.New()
		c.data = c.connection.Call("createDataChannel", "", object{"negotiated": true, "id": 0, "ordered": false, "maxRetransmits": 0})
		c.data.Set("binaryType", "arraybuffer")
		c.listen()
	})
	if err != nil {
		c.end(err)
		return nil, err
	}
	return c, nil
}

func (c *browserChannel) listen() {
	c.handle(c.data, "onopen", func(js.Value) {
		select {
		case c.opened <- struct{}{}:
		default:
		}
	})
	c.handle(c.data, "onmessage", func(event js.Value) { c.receive(event.Get("data")) })
	c.handle(c.data, "onclose", func(js.Value) { c.end(io.EOF) })
	c.handle(c.connection, "onconnectionstatechange", func(js.Value) {
		if c.connection.Get("connectionState").String() == "failed" {
			c.end(errFailed)
		}
	})
}

func (c *browserChannel) handle(target js.Value, name string, handler func(event js.Value)) {
	function := js.FuncOf(func(_ js.Value, arguments []js.Value) any {
		handler(arguments[0])
		return nil
	})
	target.Set(name, function)
	c.removeHandlers = append(c.removeHandlers, func() {
		target.Set(name, js.Null())
		function.Release()
	})
}

func (c *browserChannel) awaitOpen(ctx context.Context) error {
	checks := time.NewTimer(checkTimeout)
	defer checks.Stop()
	for {
		select {
		case <-c.opened:
			return nil
		case <-c.ended:
			return c.reason
		case <-ctx.Done():
			return ctx.Err()
		case <-checks.C:
			if state := c.connection.Get("iceConnectionState").String(); state != "connected" && state != "completed" {
				return errBlocked
			}
		}
	}
}

func (c *browserChannel) receive(data js.Value) {
	if data.Type() != js.TypeObject {
		c.end(errText)
		return
	}
	length := data.Get("byteLength").Int()
	if length > lane.MaxDatagram {
		c.end(errTooLarge)
		return
	}
	datagram := make([]byte, length)
	js.CopyBytesToGo(datagram, uint8Array.New(data))
	select {
	case c.inbox <- datagram:
	default:
	}
}

func (c *browserChannel) end(reason error) {
	c.ending.Do(func() {
		for _, remove := range c.removeHandlers {
			remove()
		}
		_ = try(func() { c.connection.Call("close") })
		c.reason = reason
		close(c.ended)
	})
}

func (c *browserChannel) Send(datagram []byte) {
	if len(datagram) == 0 || len(datagram) > lane.MaxDatagram {
		return
	}
	if c.data.Get("readyState").String() != "open" || c.data.Get("bufferedAmount").Int() > outboxLimit {
		return
	}
	data := uint8Array.New(len(datagram))
	js.CopyBytesToJS(data, datagram)
	_ = try(func() { c.data.Call("send", data) }) // The datagram is lost.
}

func (c *browserChannel) Receive() ([]byte, error) {
	select {
	case datagram := <-c.inbox:
		return datagram, nil
	case <-c.ended:
		return nil, c.reason
	}
}

func (c *browserChannel) Close() error {
	c.end(io.ErrClosedPipe)
	return nil
}
