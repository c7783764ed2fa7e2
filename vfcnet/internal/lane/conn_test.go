package lane

import (
	"bytes"
	"context"
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/ratelimit"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/link"
)

var (
	helloMessage   = wire.Encode(&wire.Hello{Magic: wire.Magic, Version: 1})
	welcomeMessage = wire.Encode(&wire.Welcome{})
	ampleRate      = ratelimit.Rate{PerSecond: 1e6, Burst: 1e6}
)

func newService() *Service { return NewService(ampleRate, ampleRate, func() bool { return false }) }

// reader collects what a connection delivers.
type reader struct {
	mutex    sync.Mutex
	messages [][]byte
}

func read(conn transport.Conn) *reader {
	r := new(reader)
	go func() {
		for m, err := conn.Read(); err == nil; m, err = conn.Read() {
			r.mutex.Lock()
			r.messages = append(r.messages, m)
			r.mutex.Unlock()
		}
	}()
	return r
}

func (r *reader) all() [][]byte {
	synctest.Wait()
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return slices.Clone(r.messages)
}

// blockable is a channel that drops what it is given while blocked is set, and counts it all.
type blockable struct {
	Channel
	blocked *atomic.Bool
	sent    *atomic.Int64
}

func (b blockable) Send(datagram []byte) {
	b.sent.Add(1)
	if !b.blocked.Load() {
		b.Channel.Send(datagram)
	}
}

// connection is both ends of a connection in memory, after the client's Hello. Use it in a synctest bubble.
type connection struct {
	t                  *testing.T
	client             *Client
	server             transport.Conn
	atClient, atServer *reader
	blocked            atomic.Bool
	serverSent         atomic.Int64
}

func connect(t *testing.T, service *Service, profile link.Profile, seed uint64) *connection {
	c := &connection{t: t}
	clientStream, serverStream := transport.NewPipe()
	open, accept := InMemory()
	c.server = service.Wrap(serverStream, Offer{Accept: func(ctx context.Context, offer string, reply func(string)) (Channel, error) {
		channel, err := accept(ctx, offer, reply)
		return blockable{channel, &c.blocked, &c.serverSent}, err
	}})
	var slot Slot
	Attach(slot.In(t.Context()), clientStream, func(ctx context.Context, exchange func(string) (string, error)) (Channel, error) {
		channel, err := open(ctx, exchange)
		return blockable{channel, &c.blocked, new(atomic.Int64)}, err
	})
	c.client, _ = slot.Path().(*Client)
	c.client.Simulate(func(stream transport.Conn) *transport.DelayedConn {
		return transport.NewDelayedConn(stream, profile, time.Now(), seed)
	})
	c.atClient = read(c.client)
	c.atServer = read(c.server)
	t.Cleanup(func() {
		transport.CloseQuietly(c.client)
		transport.CloseQuietly(c.server)
		time.Sleep(time.Minute)
	})
	c.write(c.client, helloMessage)
	time.Sleep(time.Second)
	return c
}

func (c *connection) write(conn transport.Conn, message []byte) {
	c.t.Helper()
	if err := conn.Write(message); err != nil {
		c.t.Fatal(err)
	}
}

func (c *connection) seat() *connection {
	c.write(c.server, welcomeMessage)
	time.Sleep(time.Second)
	return c
}

// open asks for a lane, and reports whether it opens.
func (c *connection) open() bool {
	c.client.OpenLane()
	synctest.Wait()
	return c.client.Status().Phase == Open
}

func TestAConnectionKeepsItsOrderWhileItsLaneComesAndGoes(t *testing.T) {
	for seed := range uint64(20) {
		synctest.Test(t, func(t *testing.T) {
			service := newService()
			c := connect(t, service, link.Profile{Delay: 50 * ms, Loss: 0.1, Burst: 3, Reorder: 0.2, Duplicate: 0.2}, seed).seat()
			random := rand.New(rand.NewPCG(seed, 2))
			var sent [][]byte
			for number := range 1000 {
				switch number % 200 {
				case 0:
					c.client.OpenLane()
				case 100:
					c.blocked.Store(random.IntN(2) == 0)
				case 150:
					c.blocked.Store(false)
				case 190:
					c.client.CloseLane()
				}
				sent = append(sent, message(number, randomSize(random)))
				c.write(c.client, sent[number])
				c.write(c.server, sent[number])
				time.Sleep(time.Duration(random.IntN(40)) * ms)
			}
			time.Sleep(5 * time.Second)
			if !slices.EqualFunc(c.atClient.all()[1:], sent, bytes.Equal) || !slices.EqualFunc(c.atServer.all()[1:], sent, bytes.Equal) {
				t.Errorf("seed %d: the messages that arrived are not those that were sent", seed)
			}
			if totals := service.Totals(); totals.Opened != 5 || totals.Lanes != 0 || totals.Datagrams < 300 || totals.Lost == 0 {
				t.Errorf("seed %d: the totals are %+v", seed, totals)
			}
		})
	}
}

func TestOnlyAClientWithASeatGetsALane(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := connect(t, newService(), link.Profile{}, 1)
		if c.client.Status().ServerMode != Never || c.open() {
			t.Error("a client with no seat has a lane")
		}
		if got := c.atServer.all(); len(got) != 2 || !wire.Is[wire.LaneOffer](got[1]) {
			t.Errorf("the offer was not passed on for the server to refuse: %x", got)
		}
		if c.seat().client.Status().ServerMode != WhenNeeded || !c.open() {
			t.Error("a client with a seat has no lane")
		}
	})
}

// Such a client would count the message's bytes in its acknowledgements, which would then be too high.
func TestAClientThatKnowsOfNoLaneIsNotToldOfIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		client, stream := transport.NewPipe()
		server := newService().Wrap(stream, Offer{Mode: Always})
		defer transport.CloseQuietly(server)
		c := &connection{t: t, atClient: read(client), atServer: read(server)}
		c.write(client, helloMessage)
		synctest.Wait()
		c.write(server, welcomeMessage)
		if got := c.atClient.all(); len(got) != 1 {
			t.Errorf("it was sent %x", got)
		}
	})
}

func TestTheServerStopsSendingToASilentAddress(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		service := newService()
		c := connect(t, service, link.Profile{}, 1).seat()
		c.open()
		c.blocked.Store(true)
		const interval = 40 * ms
		for number := range int(4 * silenceLimit / interval) {
			c.write(c.server, message(number, 30))
			time.Sleep(interval)
		}
		if sent := c.serverSent.Load(); sent == 0 || sent > int64(silenceLimit/interval)+pairs+1 || service.Totals().Lanes != 0 {
			t.Errorf("it sent %d datagrams, and has %d lanes", sent, service.Totals().Lanes)
		}
	})
}

func TestALaneIsClosedForBadOrTooManyDatagramsAndTheStreamGoesOn(t *testing.T) {
	empty := new(datagram).appendTo(nil)
	large := (&datagram{first: 1 << 20, messages: [][]byte{make([]byte, 3000)}}).appendTo(nil)
	for name, datagrams := range map[string][][]byte{
		"malformed": {{1, 2, 3}}, "too many": slices.Repeat([][]byte{empty}, 100), "too large": slices.Repeat([][]byte{large}, 10),
	} {
		synctest.Test(t, func(t *testing.T) {
			messages := ratelimit.Rate{PerSecond: 10, Burst: 40}
			service := NewService(messages, ratelimit.Rate{PerSecond: 4000, Burst: 16_000}, func() bool { return false })
			c := connect(t, service, link.Profile{}, 1).seat()
			c.open()
			for _, d := range datagrams {
				c.client.attempt.channel.Send(d)
			}
			c.write(c.client, message(1, 10))
			time.Sleep(time.Second)
			if totals := service.Totals(); totals.Opened != 1 || totals.Lanes != 0 || len(c.atServer.all()) != 2 {
				t.Errorf("%s: the totals are %+v, and %d messages arrived", name, totals, len(c.atServer.all()))
			}
		})
	}
}

func TestHandshakesAreLimited(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := connect(t, newService(), link.Profile{}, 1).seat()
		opened := 0
		for range 3 * offerRate.Burst {
			if c.open() {
				opened++
			}
		}
		if opened != offerRate.Burst {
			t.Errorf("one client opened %d lanes at once", opened)
		}
	})
	synctest.Test(t, func(t *testing.T) {
		service := NewService(ampleRate, ampleRate, func() bool { return true })
		var crowd []*connection
		for range 2 * lanesWhenBehind {
			crowd = append(crowd, connect(t, service, link.Profile{}, 1).seat())
		}
		for _, c := range crowd {
			c.open()
		}
		if opened := service.Totals().Lanes; opened != openRateWhenBehind.Burst {
			t.Errorf("a server that is behind opened %d lanes at once", opened)
		}
		for _, c := range crowd[openRateWhenBehind.Burst:] {
			time.Sleep(time.Second)
			c.open()
		}
		if totals := service.Totals(); totals.Lanes != lanesWhenBehind || totals.Connections != 2*lanesWhenBehind {
			t.Errorf("a server that is behind has the totals %+v", totals)
		}
	})
}

func TestAClientCannotReportMoreStallsThanItHasHadTime(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		service := newService()
		c := connect(t, service, link.Profile{}, 1).seat()
		for _, step := range []struct{ reported, want time.Duration }{{300 * ms, 300 * ms}, {-time.Hour, 300 * ms}, {time.Hour, time.Second}} {
			c.client.ReportStalls(step.reported)
			synctest.Wait()
			if totals := service.Totals(); totals.Stalled != step.want || totals.Connected != time.Second {
				t.Errorf("after a report of %v the totals are %+v", step.reported, totals)
			}
		}
	})
}
