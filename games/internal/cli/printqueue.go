//go:build !js

package cli

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"
	"time"
)

const (
	// maxPrintWait is how long a caller waits for its text to be written.
	maxPrintWait = 250 * time.Millisecond
	// maxQueuedPrints bounds the memory that a blocked stream can take.
	maxQueuedPrints = 1000
)

// printQueue writes texts in order to a stream that may block, such as a pipe that nobody
// reads or a console in which text is selected. The zero value is ready.
type printQueue struct {
	queued atomic.Int32

	mutex   sync.Mutex
	written chan struct{} // closes when the latest text has been written
	dropped int
	format  func(string) string // or nil
}

// setFormat has each later text formatted before it is printed.
func (q *printQueue) setFormat(format func(string) string) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	q.format = format
}

func (q *printQueue) formatted(text string) string {
	if q.format == nil {
		return text
	}
	return q.format(text)
}

// print passes the text to write, after all earlier texts. It waits briefly for the write, unless the stream is
// already behind.
func (q *printQueue) print(text string, write func(string)) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	q.enqueue(q.formatted(text), write)
}

// printFormatted is print for a text that needs no formatting.
func (q *printQueue) printFormatted(text string, write func(string)) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	q.enqueue(text, write)
}

func (q *printQueue) enqueue(text string, write func(string)) {
	ahead := q.queued.Load()
	if ahead >= maxQueuedPrints {
		q.dropped++
		return
	}
	if q.dropped > 0 {
		text = q.formatted(fmt.Sprintf("%d messages were dropped while this output was blocked.\n", q.dropped)) + text
		q.dropped = 0
	}
	previous := q.written
	written := make(chan struct{})
	q.written = written
	q.queued.Add(1)
	go func() {
		if previous != nil {
			<-previous
		}
		write(text)
		q.queued.Add(-1)
		close(written)
	}()
	if ahead == 0 {
		waitBriefly(written)
	}
}

// flush waits until all texts are written, but only briefly once ctx has ended.
func (q *printQueue) flush(ctx context.Context) {
	q.mutex.Lock()
	written := q.written
	q.mutex.Unlock()
	if written == nil {
		return
	}
	select {
	case <-written:
	case <-ctx.Done():
		waitBriefly(written)
	}
}

func waitBriefly(written <-chan struct{}) {
	select {
	case <-written:
	case <-time.After(maxPrintWait):
	}
}
