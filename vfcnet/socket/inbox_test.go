package socket

import (
	"errors"
	"io"
	"testing"
	"testing/synctest"
)

func TestInboxDeliversEverythingBeforeItsEnd(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		box := newInbox()
		got := ""
		var err error
		go func() {
			for err == nil {
				var message []byte
				message, err = box.take()
				got += string(message)
			}
		}()
		synctest.Wait()
		_ = box.put([]byte("good"))
		_ = box.put([]byte("bye"))
		box.end(io.EOF)
		box.end(errClosed)
		_ = box.put([]byte("too late"))
		synctest.Wait()
		if got != "goodbye" || !errors.Is(err, io.EOF) {
			t.Errorf("read %q, then %v", got, err)
		}
	})
}

func TestInboxIsBounded(t *testing.T) {
	for _, length := range []int{0, 1 << 20} {
		box := newInbox()
		message := make([]byte, length)
		for count := 1; box.put(message) == nil; count++ {
			if count*max(length, inboxOverhead) > inboxLimit {
				t.Fatalf("it holds %d messages of %d bytes", count, length)
			}
		}
		if _, err := box.take(); err != nil || box.put(message) != nil {
			t.Errorf("reading a message of %d bytes made no room", length)
		}
	}
}
