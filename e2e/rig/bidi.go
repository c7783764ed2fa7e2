//go:build e2e && linux

package rig

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"

	"github.com/coder/websocket"
	"github.com/coder/websocket/wsjson"
)

// object is a JSON object in a command's parameters.
type object = map[string]any

// bidi is a WebDriver BiDi connection. It sends one command at a time.
type bidi struct {
	socket  *websocket.Conn
	lastID  int
	answers chan bidiMessage
}

// bidiMessage is an answer to a command, or an event.
type bidiMessage struct {
	ID             int
	Error, Message string
	Result         json.RawMessage
	Method         string
	Params         struct{ Text string }
}

// newBiDi speaks the protocol over a connection to the given URL, and copies the browser's log to console.
func newBiDi(ctx context.Context, conn net.Conn, url string, console io.Writer) (*bidi, error) {
	transport := &http.Transport{DialContext: func(context.Context, string, string) (net.Conn, error) { return conn, nil }}
	options := &websocket.DialOptions{HTTPClient: &http.Client{Transport: transport}}
	socket, _, err := websocket.Dial(ctx, url, options) //nolint:bodyclose // The library closes it.
	if err != nil {
		return nil, err
	}
	socket.SetReadLimit(-1)
	b := &bidi{socket: socket, answers: make(chan bidiMessage, 1)}
	go b.read(console)
	return b, nil
}

func (b *bidi) read(console io.Writer) {
	defer close(b.answers)
	for {
		var message bidiMessage
		if err := wsjson.Read(context.Background(), b.socket, &message); err != nil {
			return
		}
		switch message.Method {
		case "":
			b.answers <- message
		case "log.entryAdded":
			_, _ = fmt.Fprintln(console, message.Params.Text)
		}
	}
}

// callBiDi sends a command, and returns its result.
func callBiDi[Result any](b *bidi, method string, parameters object) (result Result, err error) {
	ctx, cancel := context.WithTimeout(context.Background(), waitTimeout)
	defer cancel()
	b.lastID++
	if err := wsjson.Write(ctx, b.socket, object{"id": b.lastID, "method": method, "params": parameters}); err != nil {
		return result, err
	}
	for {
		select {
		case <-ctx.Done():
			return result, fmt.Errorf("%s: %w", method, ctx.Err())
		case answer, open := <-b.answers:
			switch {
			case !open:
				return result, errors.New("the browser has closed its connection")
			case answer.ID != b.lastID: // That command has timed out.
				continue
			case answer.Error != "":
				return result, fmt.Errorf("%s: %s: %s", method, answer.Error, answer.Message)
			}
			err = json.Unmarshal(answer.Result, &result)
			return result, err
		}
	}
}

// do is callBiDi for a command whose result is not needed.
func (b *bidi) do(method string, parameters object) error {
	_, err := callBiDi[struct{}](b, method, parameters)
	return err
}

// bidiTab drives a page through WebDriver BiDi.
type bidiTab struct {
	*bidi
	id string
}

// bidiKeys holds WebDriver's characters for the keys that are not letters or digits.
var bidiKeys = map[string]string{
	"Space": " ", "Backspace": "\uE003", "Enter": "\uE006", "Escape": "\uE00C",
	"ArrowLeft": "\uE012", "ArrowUp": "\uE013", "ArrowRight": "\uE014", "ArrowDown": "\uE015",
}

func (t bidiTab) perform(source string, actions ...object) error {
	return t.do("input.performActions", object{"context": t.id, "actions": []object{{"type": source, "id": source, "actions": actions}}})
}

func (t bidiTab) key(code string, down bool) error {
	character, ok := bidiKeys[code]
	if !ok {
		character = strings.ToLower(strings.NewReplacer("Key", "", "Digit", "").Replace(code))
	}
	action := object{"type": "keyUp", "value": character}
	if down {
		action["type"] = "keyDown"
	}
	return t.perform("key", action)
}

func (t bidiTab) moveMouse(x, y float64) error {
	return t.perform("pointer", object{"type": "pointerMove", "x": int(x), "y": int(y)})
}

func (t bidiTab) button(button Button, down bool) error {
	action := object{"type": "pointerUp", "button": map[Button]int{Left: 0, Right: 2}[button]}
	if down {
		action["type"] = "pointerDown"
	}
	return t.perform("pointer", action)
}

func (t bidiTab) screenshot() ([]byte, error) {
	picture, err := callBiDi[struct{ Data []byte }](t.bidi, "browsingContext.captureScreenshot", object{"context": t.id})
	return picture.Data, err
}
