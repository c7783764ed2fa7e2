package socket

import (
	"errors"
	"sync"

	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	// inboxLimit is how many bytes may wait to be read.
	inboxLimit = 4 * vfcnet.MaxServerMessage
	// inboxOverhead is added to each message's length, so that the number of
	// empty messages is bounded too.
	inboxOverhead = 64
)

var errOverrun = errors.New("the server sends faster than this device can read")

// inbox is a bounded queue between a browser's socket and its reader. It needs a bound because
// a browser's socket has no backpressure. Only take blocks.
type inbox struct {
	mutex    sync.Mutex
	changed  sync.Cond
	messages [][]byte
	size     int
	err      error
}

func newInbox() *inbox {
	box := &inbox{}
	box.changed.L = &box.mutex
	return box
}

// put queues a message, unless the inbox has ended or is full.
func (b *inbox) put(message []byte) error {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.err != nil {
		return b.err
	}
	if b.size+len(message)+inboxOverhead > inboxLimit {
		return errOverrun
	}
	b.size += len(message) + inboxOverhead
	b.messages = append(b.messages, message)
	b.changed.Signal()
	return nil
}

// end makes take return err once the queue is empty. Only the first call's error is kept.
func (b *inbox) end(err error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.err == nil {
		b.err = err
	}
	b.changed.Broadcast()
}

func (b *inbox) take() ([]byte, error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	for len(b.messages) == 0 {
		if b.err != nil {
			return nil, b.err
		}
		b.changed.Wait()
	}
	message := b.messages[0]
	b.messages[0] = nil
	b.messages = b.messages[1:]
	b.size -= len(message) + inboxOverhead
	return message, nil
}
