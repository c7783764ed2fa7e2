package vfcnet

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// recorder writes what decides a match's worlds. A nil recorder does nothing.
type recorder struct {
	// mutex lets a server finish the recording of a match that is stuck.
	mutex sync.Mutex
	out   *bufio.Writer // keeps the first error, for finish
	// onFrame, when set, is also given each tick.
	onFrame func([]command, *World)
}

func newRecorder(w io.Writer) *recorder { return &recorder{out: bufio.NewWriter(w)} }

func (r *recorder) write(m wire.Message) {
	message := wire.Encode(m)
	r.mutex.Lock()
	defer r.mutex.Unlock()
	_, _ = r.out.Write(append(binary.AppendUvarint(nil, uint64(len(message))), message...))
}

func (r *recorder) begin(w *World) {
	if r == nil {
		return
	}
	format := identifiedFormat
	if w.secret != nil {
		format = keyedFormat
	}
	r.write(&wire.Recording{Format: format, Game: w.game.Name, Setup: w.setup.toWire()})
	r.write(&wire.Revision{Number: w.Revision()})
	if w.secret != nil {
		r.write(&wire.RandomKey{Key: w.secret.key})
	}
}

func (r *recorder) frame(commands []command, w *World) {
	if r == nil {
		return
	}
	if r.onFrame != nil {
		r.onFrame(commands, w)
	}
	frame := wire.Frame{Digest: w.digest()}
	for _, a := range commands {
		if a.op == opRequest {
			r.write(&wire.Asked{Seat: int(a.seat), Kind: a.request, Fields: a.input})
			continue
		}
		if a.identity != nil {
			r.write(&wire.Identified{Act: len(frame.Acts), Identity: wire.Identity(*a.identity)})
		}
		act := wire.Act{Verb: int(a.op), Seat: int(a.seat), Heard: a.viewDelay.Received, Shown: a.viewDelay.Shown, Fields: a.input}
		frame.Acts = append(frame.Acts, act)
	}
	r.write(&frame)
}

func (r *recorder) finish() error {
	if r == nil {
		return nil
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.flush()
}

// abandon is finish from another goroutine than the match's. Nothing is written afterwards.
func (r *recorder) abandon() error {
	if r == nil {
		return nil
	}
	if !r.mutex.TryLock() {
		return errors.New("writing the recording: a write has not returned")
	}
	defer r.mutex.Unlock()
	defer r.out.Reset(io.Discard)
	return r.flush()
}

func (r *recorder) flush() error {
	if err := r.out.Flush(); err != nil {
		return fmt.Errorf("writing the recording: %w", err)
	}
	return nil
}
