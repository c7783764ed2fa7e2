//go:build !js

package discovery

import (
	"fmt"
	"math/rand/v2"
	"net/netip"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/miekg/dns"

	"github.com/vfc-arcade/arcade/vfcnet/host"
)

const (
	neighbour = "192.168.1.5:5353"

	// A summary gives each record's type and time to live, with ! for the cache-flush bit. Additional records follow a +.
	announcement  = "PTR/4500 SRV/120! TXT/4500! A/120! AAAA/120! PTR/4500"
	serviceAnswer = "PTR/4500 + SRV/120! TXT/4500! A/120! AAAA/120! NSEC/120!"
)

// simulation runs a responder on a virtual clock. The responder hears its own multicasts, as it does on a real socket.
type simulation struct {
	*responder
	t   testing.TB
	now time.Time
	// times holds when each message of the last run was sent, from the start of that run.
	times []time.Duration
}

func newSimulation(t testing.TB) *simulation {
	s := &simulation{responder: newResponder(rand.New(rand.NewPCG(1, 2))), t: t, now: time.Unix(1e9, 0)}
	s.advertise("192.168.1.20/24", "2001:db8::20/64")
	return s
}

// settledSimulation returns a simulation whose last announcement was a few seconds ago.
func settledSimulation(t testing.TB) *simulation {
	s := newSimulation(t)
	s.run(10 * time.Second)
	return s
}

func (s *simulation) instance() string { return s.id + "." + serviceName }
func (s *simulation) host() string     { return s.id + ".local." }

func (s *simulation) advertise(networks ...string) []outgoing {
	return s.responder.advertise(s.now, newAdvertisement(boundTo{address: "[::]:7117"}, []host.Adapter{adapter("eth0", lan, networks...)}))
}

// rival returns another machine's claim to the instance's name.
func (s *simulation) rival() *dns.Msg {
	claim := newResponse()
	claim.Answer = []dns.RR{&dns.SRV{Hdr: header(s.instance(), dns.TypeSRV, hostTTL), Port: 9, Target: "rival.local."}}
	return claim
}

func (s *simulation) hear(from string, message *dns.Msg) []outgoing {
	return s.receive(s.now, incoming{overTheWire(s.t, message), netip.MustParseAddrPort(from)})
}

// run lets time pass, and returns what was sent.
func (s *simulation) run(length time.Duration) (sent []outgoing) {
	start := s.now
	s.times = nil
	for next := s.nextDue(); !next.IsZero() && next.Sub(start) <= length; next = s.nextDue() {
		s.now = next
		for _, out := range s.takeDue(s.now) {
			sent = append(sent, out)
			s.times = append(s.times, s.now.Sub(start))
			s.hear("192.168.1.20:5353", out.Msg)
		}
	}
	s.now = start.Add(length)
	return sent
}

// want checks the messages' summaries, and where they go.
func (s *simulation) want(what string, sent []outgoing, to string, summaries ...string) {
	s.t.Helper()
	var got []string
	for _, out := range sent {
		got = append(got, summary(out.Msg))
		if to != "" && out.to.String() != to {
			s.t.Errorf("%s: sent to %v, want %s", what, out.to, to)
		}
	}
	if !slices.Equal(got, summaries) {
		s.t.Fatalf("%s: got %q, want %q", what, got, summaries)
	}
}

func (s *simulation) wantSentBetween(what string, least, most time.Duration) {
	s.t.Helper()
	if s.times[0] < least || s.times[0] > most {
		s.t.Errorf("%s: sent after %v, want %v to %v", what, s.times[0], least, most)
	}
}

func summary(message *dns.Msg) string {
	var words []string
	for _, q := range message.Question {
		words = append(words, dns.TypeToString[q.Qtype]+"?")
	}
	for i, record := range slices.Concat(message.Answer, message.Ns, message.Extra) {
		if i == len(message.Answer)+len(message.Ns) {
			words = append(words, "+")
		}
		h := record.Header()
		word := fmt.Sprintf("%s/%d", dns.TypeToString[h.Rrtype], h.Ttl)
		if h.Class&cacheFlushBit != 0 {
			word += "!"
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

func question(name string, recordType uint16, known ...dns.RR) *dns.Msg {
	return &dns.Msg{Question: []dns.Question{{Name: name, Qtype: recordType, Qclass: dns.ClassINET}}, Answer: known}
}

func overTheWire(t testing.TB, message *dns.Msg) *dns.Msg {
	packet, err := message.Pack()
	must(t, err)
	return parse(packet)
}

func TestAServerProbesAndThenAnnounces(t *testing.T) {
	s := newSimulation(t)
	s.want("a query during the probes", s.hear(neighbour, question(serviceName, dns.TypePTR)), "")
	sent := s.run(time.Hour)
	s.wantSentBetween("the first probe", 0, 250*time.Millisecond)
	for _, group := range []netip.AddrPort{group4, group6} {
		var onLink []outgoing
		var times []time.Duration
		for i, out := range sent {
			if out.to == group {
				onLink = append(onLink, out)
				times = append(times, s.times[i]-s.times[0])
			}
		}
		const probe = "ANY? ANY? SRV/120 TXT/4500 A/120 AAAA/120"
		const full = announcement + " + NSEC/120!"
		s.want("the start", onLink, "", probe, probe, probe, full, full, full)
		if got := fmt.Sprint(times); got != "[0s 250ms 500ms 750ms 1.75s 3.75s]" {
			t.Errorf("sent to %v at %s", group, got)
		}
	}
}

func TestWhatIsAnsweredAndWhen(t *testing.T) {
	s := settledSimulation(t)
	for _, c := range []struct {
		name       string
		recordType uint16
		want       string
		delayed    bool
	}{
		{serviceName, dns.TypePTR, serviceAnswer, true},
		{enumerationName, dns.TypePTR, "PTR/4500", true},
		{strings.ToUpper(s.instance()), dns.TypeSRV, "SRV/120! + A/120! AAAA/120! NSEC/120!", false},
		{s.instance(), dns.TypeTXT, "TXT/4500!", false},
		{s.instance(), dns.TypeMX, "NSEC/120!", false},
		{s.host(), dns.TypeAAAA, "AAAA/120! + A/120! NSEC/120!", false},
		{s.host(), dns.TypeANY, "A/120! AAAA/120! + NSEC/120!", false},
	} {
		s.want(c.name, s.hear(neighbour, question(c.name, c.recordType)), "")
		s.want(c.name, s.run(2*time.Second), group4.String(), c.want)
		if c.delayed {
			s.wantSentBetween(c.name, 20*time.Millisecond, 120*time.Millisecond)
		} else {
			s.wantSentBetween(c.name, 0, 0)
		}
	}
	s.hear("[fe80::5%eth0]:5353", question(serviceName, dns.TypePTR))
	s.want("over IPv6", s.run(time.Second), group6.String(), serviceAnswer)
	s.hear(neighbour, question("_ipp._tcp.local.", dns.TypePTR))
	s.want("another service", s.run(time.Second), "")
}

func TestUnicastAnswers(t *testing.T) {
	s := settledSimulation(t)
	query := question(serviceName, dns.TypePTR)
	query.Id = 77
	sent := s.hear("192.168.1.5:40000", query)
	s.want("a one-shot query", sent, "192.168.1.5:40000", "PTR? PTR/10 + SRV/10 TXT/10 A/10 AAAA/10 NSEC/10")
	if text := sent[0].Extra[1].(*dns.TXT).Txt; sent[0].Id != 77 || !slices.Equal(text, []string{"addresses=192.168.1.20"}) {
		t.Errorf("the first release cannot read %v", sent[0].Msg)
	}
	query.Question[0].Qclass |= unicastBit
	s.want("a QU question", s.hear(neighbour, query), neighbour, serviceAnswer)
	s.want("afterwards", s.run(time.Hour), "")
	s.want("a QU question for an old record", s.hear(neighbour, query), "")
	s.want("its answer", s.run(time.Second), group4.String(), serviceAnswer)
}

func TestOnlyTheLocalLinkIsAnswered(t *testing.T) {
	s := settledSimulation(t)
	for _, from := range []string{"192.168.2.5:5353", "203.0.113.5:40000", "[2001:db8:1::5]:5353", "[2001:db8:1::5]:40000"} {
		s.want(from, s.hear(from, question(serviceName, dns.TypePTR)), "")
		s.hear(from, s.rival())
		s.want(from, s.run(time.Minute), "")
	}
}

func TestKnownAnswersAreNotRepeated(t *testing.T) {
	s := settledSimulation(t)
	known := pointer(serviceName, s.instance())
	known.Header().Ttl = serviceTTL / 2
	s.hear(neighbour, question(serviceName, dns.TypePTR, known))
	s.want("a known answer", s.run(time.Minute), "")

	long := question(serviceName, dns.TypePTR)
	long.Truncated = true
	rest := &dns.Msg{Answer: []dns.RR{known}}
	s.hear(neighbour, long)
	s.hear(neighbour, rest)
	s.want("a known answer in a second packet", s.run(time.Minute), "")
	s.hear(neighbour, long)
	s.hear("192.168.1.6:5353", rest)
	s.want("another machine's known answer", s.run(time.Minute), "", serviceAnswer)
	s.wantSentBetween("the answer to a truncated query", 400*time.Millisecond, 500*time.Millisecond)

	known.Header().Ttl--
	s.hear(neighbour, question(serviceName, dns.TypePTR, known))
	s.want("a known answer that is old", s.run(time.Minute), "", serviceAnswer)
}

func TestServersShareTheEnumerationRecord(t *testing.T) {
	s := settledSimulation(t)
	other := newResponse()
	other.Answer = []dns.RR{pointer(enumerationName, serviceName)}
	s.hear(neighbour, question(enumerationName, dns.TypePTR))
	s.hear("192.168.1.6:5353", other)
	s.want("after another server's answer", s.run(time.Minute), "")
	other.Answer[0].Header().Ttl = 0
	s.hear("192.168.1.6:5353", other)
	s.want("after another server's goodbye", s.run(time.Second), "", "PTR/4500")
}

func TestARecordIsMulticastAtMostOnceASecond(t *testing.T) {
	s := settledSimulation(t)
	count := 0
	for range 450 {
		s.hear(neighbour, question(s.instance(), dns.TypeTXT))
		count += len(s.run(10 * time.Millisecond))
	}
	if count != 5 {
		t.Errorf("%d answers in 4.5 s", count)
	}
	probe := question(s.instance(), dns.TypeTXT)
	probe.Ns = s.rival().Answer
	s.hear(neighbour, probe)
	s.want("the answer to a probe", s.run(0), "", "TXT/4500!")
}

func TestGoodbyes(t *testing.T) {
	s := newSimulation(t)
	s.want("before any announcement", s.advertise(), "")
	s = settledSimulation(t)
	const changed = "TXT/0 A/0"
	s.want("a new address", s.advertise("192.168.1.30/24", "2001:db8::20/64"), "", changed, changed)
	sent := s.run(time.Minute)
	if last := sent[len(sent)-1]; !last.Response || !strings.Contains(last.String(), "\tA\t192.168.1.30") {
		t.Errorf("the new address was not announced: %v", last.Msg)
	}
	const all = "PTR/0 SRV/0 TXT/0 A/0 AAAA/0 PTR/0"
	s.want("stopping", s.advertise(), "", all, all)
	s.want("afterwards", s.run(time.Hour), "")
}

func TestAConflictLeadsToAnotherName(t *testing.T) {
	s := settledSimulation(t)
	first := s.id
	s.hear(neighbour, s.rival())
	if sent := s.run(conflictDelay); len(sent) == 0 || sent[0].Response || s.id != first {
		t.Fatalf("the server did not probe for its name again: %v", sent)
	}
	s.hear(neighbour, s.rival())
	second := s.id
	s.run(conflictDelay)
	s.hear(neighbour, &dns.Msg{Ns: s.rival().Answer})
	sent := s.run(time.Minute)
	if second == first || s.id == second || !strings.Contains(sent[len(sent)-1].String(), s.id) || !s.settled() {
		t.Errorf("the ids were %s, %s and %s", first, second, s.id)
	}
}
