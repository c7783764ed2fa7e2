package transport

import (
	"context"
	"errors"
	"io"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/link"
)

// readAll reads a connection to its end.
func readAll(conn Conn) (messages []string, err error) {
	for {
		message, err := conn.Read()
		if err != nil {
			return messages, err
		}
		messages = append(messages, string(message))
	}
}

func TestAMailboxSendsWhatIsQueuedBeforeItCloses(t *testing.T) {
	client, server := NewPipe()
	out := NewMailbox()
	want := []string{"one", "", "three"}
	for _, message := range want {
		out.Send([]byte(message))
	}
	out.Close()
	out.Send([]byte("too late"))
	out.Pump(server)
	got, err := readAll(client)
	if !slices.Equal(got, want) || !errors.Is(err, io.EOF) {
		t.Errorf("the client read %q and then %v", got, err)
	}
}

func TestEmptyMessagesOverflowAMailbox(t *testing.T) {
	out := NewMailbox()
	for range maxMailboxBytes/messageOverhead + 2 {
		out.Send(nil)
	}
	if out.take(new(batch)) {
		t.Error("the mailbox is still open")
	}
}

func TestAPipeRefusesAMessagePastTheLimit(t *testing.T) {
	client, server := NewPipe()
	if err := client.Write(make([]byte, MaxClientMessage+1)); err != nil {
		t.Fatal(err)
	}
	if _, err := server.Read(); !errors.Is(err, errTooLarge) {
		t.Errorf("reading gave %v", err)
	}
}

func TestAClientConnAnswersHeartbeatsByItself(t *testing.T) {
	out := NewMailbox()
	c := NewClientConn(out)
	c.Deliver(heartbeat)
	c.Deliver([]byte("news"))
	if out.QueuedBytes() != len(heartbeat) {
		t.Errorf("it sent %d bytes", out.QueuedBytes())
	}
	if !c.TakeActivity() || c.TakeActivity() {
		t.Error("the arrivals were not reported exactly once")
	}
	c.Fetch()
	first, _ := c.Next()
	_, more := c.Next()
	if string(first) != "news" || more {
		t.Errorf("the first message is %q, and more is %v", first, more)
	}
}

func TestAFailedDialEndsTheConnectionWithItsReason(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		refused := errors.New("refused")
		c := Dial(func(context.Context) (Conn, error) { return nil, refused }, time.Second)
		defer c.Close()
		synctest.Wait()
		if c.Fetch() {
			t.Error("the connection is open")
		}
		if err := c.TakeDialError(); !errors.Is(err, refused) {
			t.Errorf("the reason is %v", err)
		}
	})
}

func TestADelayLineDeliversOnTimeEvenAfterClosing(t *testing.T) {
	var now time.Duration
	line := NewDelayLine(&now, link.NewLine(link.Profile{Delay: 50 * time.Millisecond}, 1))
	line.Send([]byte("hello"))
	line.Close()
	arrived := 0
	count := func([]byte) { arrived++ }
	now = 49 * time.Millisecond
	if open := line.Deliver(count); !open || arrived != 0 {
		t.Errorf("at 49 ms, %d have arrived and open is %v", arrived, open)
	}
	now = 50 * time.Millisecond
	if open := line.Deliver(count); open || arrived != 1 {
		t.Errorf("at 50 ms, %d have arrived and open is %v", arrived, open)
	}
}

func TestADelayedConnTakesTheLinksDelay(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		client, server := NewPipe()
		began := time.Now()
		delayed := NewDelayedConn(client, link.Profile{Delay: 80 * time.Millisecond}, began, 1)
		defer CloseQuietly(delayed)
		if err := delayed.Write([]byte("hello")); err != nil {
			t.Fatal(err)
		}
		message, err := server.Read()
		if took := time.Since(began); string(message) != "hello" || took != 80*time.Millisecond {
			t.Errorf("after %v the server read %q, %v", took, message, err)
		}
	})
}
