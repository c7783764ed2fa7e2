//go:build !js

package discovery

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/miekg/dns"
)

// How a server claims its names (RFC 6762, section 8).
const (
	probes        = 3
	probeInterval = 250 * time.Millisecond
	announcements = 3
	// conflictDelay is the wait before probing after a conflict. It keeps within the RFC's 15 conflicts in 10 seconds.
	conflictDelay = time.Second
)

// responder is a server's side of multicast DNS: it probes for its names, announces them, answers and says goodbye.
// It has no socket and no clock. Its methods take the time, and return the messages to send.
type responder struct {
	random *rand.Rand
	id     string
	ad     advertisement
	// zones has a zone for each of ad's links.
	zones []*zone
	// steps counts the probes and then the announcements that were sent. The next is due at nextStep, unless that is zero.
	steps    int
	nextStep time.Time
	// announced is whether caches may hold records with this id.
	announced bool
}

func newResponder(random *rand.Rand) *responder {
	return &responder{random: random, id: newID(random)}
}

func newID(random *rand.Rand) string { return fmt.Sprintf("arcade-%012x", random.Uint64()>>16) }

func (r *responder) probing() bool { return r.steps <= probes }

// settled reports whether the last announcement has been sent.
func (r *responder) settled() bool { return r.steps == probes+announcements }

// advertise starts to claim an advertisement, and returns goodbyes for the records that it no longer has.
// The zero advertisement withdraws everything.
func (r *responder) advertise(now time.Time, ad advertisement) []outgoing {
	old := r.zones
	r.ad = ad
	r.restart(now.Add(time.Duration(r.random.Int64N(int64(probeInterval)))))
	return r.goodbyes(old)
}

// restart drops the answers that are waiting, and probes from the given time.
func (r *responder) restart(at time.Time) {
	r.zones = nil
	for _, l := range r.ad.links {
		r.zones = append(r.zones, newZone(l, r.ad.records(r.id, l), r.random))
	}
	r.steps = 0
	r.nextStep = at
}

// goodbyes withdraws the records of the old zones that the current ones lack (RFC 6762, section 10.1).
func (r *responder) goodbyes(old []*zone) (out []outgoing) {
	if !r.announced {
		return nil
	}
	for _, was := range old {
		var kept []dns.RR
		if i := slices.IndexFunc(r.zones, func(z *zone) bool { return z.link.String() == was.link.String() }); i >= 0 {
			kept = r.zones[i].records()
		}
		goodbye := newResponse()
		for _, record := range was.records() {
			if findRecord(kept, record) == nil {
				record = dns.Copy(record)
				record.Header().Ttl = 0
				goodbye.Answer = append(goodbye.Answer, record)
			}
		}
		if goodbye.Answer != nil {
			out = append(out, outgoing{goodbye, was.link, was.link.group})
		}
	}
	return out
}

// receive handles a message, and returns the replies that cannot wait. It ignores senders beyond the local links.
func (r *responder) receive(now time.Time, in incoming) []outgoing {
	i := linkFrom(r.ad.links, in.from.Addr())
	if i < 0 {
		return nil
	}
	z := r.zones[i]
	oneShot := in.from.Port() != z.link.group.Port()
	records := slices.Concat(in.Answer, in.Ns, in.Extra)
	switch {
	case oneShot && in.Response:
	case oneShot:
		// These are answered even during the probes, so that a list made just after the server's start has it.
		// The names are random, and the answer enters no multicast DNS cache.
		return z.answerOneShot(in)
	case r.steps == 0: // Before the first probe, a conflict may be an echo of the previous records.
	case r.probing():
		if in.Response && r.conflicts(records) || r.conflicts(in.Ns) {
			r.rename(now)
		}
	case !in.Response:
		return z.answer(now, in)
	case r.conflicts(records):
		r.restart(now.Add(conflictDelay))
	default:
		z.overhear(now, records)
	}
	return nil
}

// conflicts reports whether the records give other data for one of the server's names. The records of every zone
// count as the server's own, since two adapters may be on one network.
func (r *responder) conflicts(records []dns.RR) bool {
	return slices.ContainsFunc(records, func(record dns.RR) bool {
		h := record.Header()
		named := strings.EqualFold(h.Name, r.id+"."+serviceName) || strings.EqualFold(h.Name, r.id+".local.")
		if !named || h.Ttl == 0 || h.Rrtype == dns.TypeNSEC {
			return false
		}
		return !slices.ContainsFunc(r.zones, func(z *zone) bool { return findRecord(z.records(), record) != nil })
	})
}

// rename gives the names up. Nobody sees an id, so the server does not contest it when two probe at once.
// It sends no goodbye, which would withdraw the other owner's PTR record.
func (r *responder) rename(now time.Time) {
	r.id = newID(r.random)
	r.announced = false
	r.restart(now.Add(conflictDelay))
}

// nextDue returns when takeDue has something to send, or the zero time.
func (r *responder) nextDue() time.Time {
	next := r.nextStep
	for _, z := range r.zones {
		for _, set := range z.sets {
			next = earliest(next, set.due)
		}
	}
	return next
}

// takeDue returns the probes, announcements and answers that are due.
func (r *responder) takeDue(now time.Time) (out []outgoing) {
	if !r.nextStep.IsZero() && !r.nextStep.After(now) {
		out = r.step(now)
	}
	for _, z := range r.zones {
		out = append(out, z.takeDue(now)...)
	}
	return out
}

// step returns the next probes, or schedules the next announcements.
func (r *responder) step(now time.Time) (out []outgoing) {
	r.steps++
	if r.probing() {
		for _, z := range r.zones {
			out = append(out, probe(z))
		}
		r.nextStep = now.Add(probeInterval)
		return out
	}
	for _, z := range r.zones {
		z.announce(now)
	}
	r.announced = true
	r.nextStep = now.Add(time.Second << (r.steps - probes - 1))
	if r.settled() {
		r.nextStep = time.Time{}
	}
	return nil
}

// probe asks whether anyone has the zone's names. It asks for multicast answers, because a unicast one
// might go to another program that shares the port (RFC 6762, section 15.1).
func probe(z *zone) outgoing {
	var message dns.Msg
	for _, record := range z.records() {
		if record.Header().Rrtype == dns.TypePTR {
			continue
		}
		message.Ns = append(message.Ns, record)
		question := dns.Question{Name: record.Header().Name, Qtype: dns.TypeANY, Qclass: dns.ClassINET}
		if !slices.Contains(message.Question, question) {
			message.Question = append(message.Question, question)
		}
	}
	return outgoing{&message, z.link, z.link.group}
}
