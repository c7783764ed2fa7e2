//go:build !js

package discovery

import (
	"context"
	"errors"
	"reflect"
	"time"

	"github.com/miekg/dns"

	"github.com/vfc-arcade/arcade/vfcnet/host"
)

const (
	// answerTimeout is how long a one-shot query waits for answers.
	answerTimeout = 400 * time.Millisecond
	// maxQueryInterval is where the doubling interval of a continuous query stops (RFC 6762, section 5.2).
	maxQueryInterval = time.Hour
	// maxKnownAnswers keeps a query within one Ethernet frame.
	maxKnownAnswers = 16
)

var errNoNetwork = errors.New("this machine is on no network that can be searched")

// sendQuery asks for servers on each link, and reports whether that worked on any. The known servers need not answer.
func sendQuery(s *sockets, links []link, known []string) (sent bool) {
	query := &dns.Msg{Question: []dns.Question{{Name: serviceName, Qtype: dns.TypePTR, Qclass: dns.ClassINET}}}
	for _, id := range known[:min(len(known), maxKnownAnswers)] {
		query.Answer = append(query.Answer, pointer(serviceName, id))
	}
	for _, l := range links {
		if s.send(outgoing{query, l, l.group}) == nil {
			sent = true
		}
	}
	return sent
}

// queryOnce sends a one-shot query (RFC 6762, section 5.1), and passes each answer to hear. The answers come by unicast,
// so this needs no port 5353, and Wi-Fi loses fewer of them.
func queryOnce(ctx context.Context, links []link, hear func(news)) error {
	s := newSockets(false)
	defer s.close()
	if !sendQuery(s, links, nil) {
		return errNoNetwork
	}
	timeout := time.After(answerTimeout)
	for {
		select {
		case in := <-s.received:
			hear(readNews(in, links))
		case <-timeout:
			return nil
		case <-ctx.Done():
			return nil
		}
	}
}

// queryContinuously listens on port 5353 until ctx ends, and passes announcements, answers and goodbyes to hear.
// Its queries get multicast answers, which pass firewalls that drop the answers to a one-shot query.
// It hears nothing while it cannot open the port.
func queryContinuously(ctx context.Context, adapters func() []host.Adapter, known func() []string, hear func(news)) {
	for ctx.Err() == nil {
		links := linksOf(adapters())
		changed := func() bool { return !reflect.DeepEqual(links, linksOf(adapters())) }
		queryUntilChanged(ctx, links, changed, known, hear)
	}
}

func queryUntilChanged(ctx context.Context, links []link, changed func() bool, known func() []string, hear func(news)) {
	s := newSockets(true)
	defer s.close()
	checks := time.Tick(adapterCheckInterval)
	due := time.After(0)
	interval := time.Second
	for {
		select {
		case <-due:
			sendQuery(s, links, known())
			due = time.After(interval)
			interval = min(2*interval, maxQueryInterval)
		case in := <-s.received:
			hear(readNews(in, links))
		case <-checks:
			if changed() {
				return
			}
		case <-ctx.Done():
			return
		}
	}
}
