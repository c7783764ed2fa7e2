//go:build !js

package discovery

import (
	"math/rand/v2"
	"net/netip"
	"slices"
	"strings"
	"time"

	"github.com/miekg/dns"
)

// The timing of answers (RFC 6762, sections 6 and 7.2).
const (
	// sharedDelay spreads the answers of several servers to one question.
	sharedDelay = 20 * time.Millisecond
	// truncatedDelay leaves time for the rest of a query's known answers.
	truncatedDelay = 400 * time.Millisecond
	// delaySpread is the most that is added to either delay, at random.
	delaySpread = 100 * time.Millisecond
	// multicastInterval is the least time between two multicasts of a record.
	multicastInterval = time.Second
	// defenceInterval replaces multicastInterval in an answer to a probe.
	defenceInterval = 250 * time.Millisecond
)

// recordSet holds the records of one name and type. They are sent together, since each would flush the others from a cache.
type recordSet struct {
	dns.RR_Header
	records []dns.RR
	// sent is the time of the last multicast, and due that of the next. Each is zero if there is none.
	sent, due time.Time
	// asker is who waits for the next multicast. It is zero unless that is exactly one machine.
	asker netip.Addr
}

// shared reports whether other servers have records of this name and type too.
func (s *recordSet) shared() bool { return s.Rrtype == dns.TypePTR }

// knownIn reports whether the list has all the records, with at least half their time to live.
func (s *recordSet) knownIn(list []dns.RR) bool {
	return !slices.ContainsFunc(s.records, func(record dns.RR) bool {
		known := findRecord(list, record)
		return known == nil || known.Header().Ttl < s.Ttl/2
	})
}

// schedule plans a multicast, no sooner than the interval after the last one.
func (s *recordSet) schedule(at time.Time, interval time.Duration, asker netip.Addr) {
	if allowed := s.sent.Add(interval); at.Before(allowed) {
		at = allowed
	}
	if s.due.IsZero() {
		s.asker = asker
	} else if s.asker != asker {
		s.asker = netip.Addr{}
	}
	s.due = earliest(s.due, at)
}

// earliest returns the earlier of two times. The zero time stands for never.
func earliest(a, b time.Time) time.Time {
	if a.IsZero() || !b.IsZero() && b.Before(a) {
		return b
	}
	return a
}

// zone answers questions about a server's records on one link.
type zone struct {
	link   link
	sets   []*recordSet
	random *rand.Rand
}

// newZone returns a zone for records in which those of one name and type are adjacent.
func newZone(l link, records []dns.RR, random *rand.Rand) *zone {
	z := &zone{link: l, random: random}
	var set *recordSet
	for _, record := range records {
		if set == nil || set.RR_Header != *record.Header() {
			set = &recordSet{RR_Header: *record.Header()}
			z.sets = append(z.sets, set)
		}
		set.records = append(set.records, record)
	}
	return z
}

// records returns the records to announce, which are all but the NSEC records.
func (z *zone) records() (records []dns.RR) {
	for _, set := range z.sets {
		if set.Rrtype != dns.TypeNSEC {
			records = append(records, set.records...)
		}
	}
	return records
}

// lookUp returns the answers to a question. For a type that one of the server's own names lacks, that is its NSEC record.
func (z *zone) lookUp(question dns.Question) (found []*recordSet) {
	if class := question.Qclass &^ unicastBit; class != dns.ClassINET && class != dns.ClassANY {
		return nil
	}
	var denial []*recordSet
	for _, set := range z.sets {
		switch {
		case !strings.EqualFold(set.Name, question.Name):
		case set.Rrtype == dns.TypeNSEC:
			denial = append(denial, set)
		case set.Rrtype == question.Qtype || question.Qtype == dns.TypeANY:
			found = append(found, set)
		}
	}
	if found == nil {
		return denial
	}
	return found
}

// additional returns what an asker will need after the answers (RFC 6763, section 12).
func (z *zone) additional(answers []*recordSet) (sets []*recordSet) {
	var instance, addresses bool
	for _, set := range answers {
		instance = instance || set.Name == serviceName
		addresses = addresses || instance || set.Rrtype == dns.TypeSRV || set.Rrtype == dns.TypeA || set.Rrtype == dns.TypeAAAA
	}
	for _, set := range z.sets {
		wanted := addresses
		if strings.HasSuffix(set.Name, serviceName) {
			wanted = instance && set.Rrtype != dns.TypeNSEC
		}
		if wanted && !set.shared() && !slices.Contains(answers, set) {
			sets = append(sets, set)
		}
	}
	return sets
}

// answerOneShot answers a query from a port other than 5353 as a unicast DNS server would (RFC 6762, section 6.7).
func (z *zone) answerOneShot(query incoming) []outgoing {
	var answers []*recordSet
	for _, question := range query.Question {
		for _, set := range z.lookUp(question) {
			if !slices.Contains(answers, set) {
				answers = append(answers, set)
			}
		}
	}
	if answers == nil {
		return nil
	}
	reply := response(answers, z.additional(answers))
	reply.Id = query.Id
	reply.Question = query.Question
	for _, record := range slices.Concat(reply.Answer, reply.Extra) {
		record.Header().Class = dns.ClassINET
		record.Header().Ttl = oneShotTTL
	}
	return []outgoing{{reply, z.link, query.from}}
}

// answer schedules the multicast answers to a query, and returns the unicast ones.
func (z *zone) answer(now time.Time, query incoming) []outgoing {
	for _, set := range z.sets {
		// The known answers of a long query continue in further packets.
		if set.asker == query.from.Addr() && set.knownIn(query.Answer) {
			set.due = time.Time{}
		}
	}
	interval := multicastInterval
	if len(query.Ns) > 0 {
		interval = defenceInterval
	}
	spread := z.spread()
	var unicast []*recordSet
	for _, question := range query.Question {
		for _, set := range z.lookUp(question) {
			// After a quarter of the time to live, everyone's cache is refreshed (RFC 6762, section 5.4).
			fresh := now.Sub(set.sent) < time.Duration(set.Ttl)*time.Second/4
			switch {
			case set.knownIn(query.Answer) || slices.Contains(unicast, set):
			case question.Qclass&unicastBit != 0 && fresh && !query.Truncated:
				unicast = append(unicast, set)
			default:
				set.schedule(now.Add(answerDelay(query, set, spread)), interval, query.from.Addr())
			}
		}
	}
	if unicast == nil {
		return nil
	}
	reply := response(unicast, z.additional(unicast))
	reply.Id = query.Id
	return []outgoing{{reply, z.link, query.from}}
}

func (z *zone) spread() time.Duration { return time.Duration(z.random.Int64N(int64(delaySpread))) }

func answerDelay(query incoming, set *recordSet, spread time.Duration) time.Duration {
	isProbe := len(query.Ns) > 0
	switch {
	case query.Truncated:
		return truncatedDelay + spread
	case set.shared() || len(query.Question) > 1 && !isProbe:
		return sharedDelay + spread
	}
	return 0
}

// overhear reads another responder's records. An answer that it gave is not repeated (RFC 6762, section 7.4).
// A record that it withdrew is sent again, since it is still true here (section 6.6).
func (z *zone) overhear(now time.Time, records []dns.RR) {
	for _, set := range z.sets {
		mentioned := !slices.ContainsFunc(set.records, func(record dns.RR) bool { return findRecord(records, record) == nil })
		switch {
		case !mentioned:
		case !set.knownIn(records):
			set.schedule(now.Add(sharedDelay+z.spread()), multicastInterval, netip.Addr{})
		case set.Name == enumerationName: // the only record that other servers have too
			set.due = time.Time{}
		}
	}
}

// announce schedules a multicast of all the records.
func (z *zone) announce(now time.Time) {
	for _, set := range z.sets {
		if set.Rrtype != dns.TypeNSEC {
			set.schedule(now, multicastInterval, netip.Addr{})
		}
	}
}

// takeDue returns the multicast that is due, if any.
func (z *zone) takeDue(now time.Time) []outgoing {
	var answers []*recordSet
	for _, set := range z.sets {
		if !set.due.IsZero() && !set.due.After(now) {
			answers = append(answers, set)
		}
	}
	if answers == nil {
		return nil
	}
	extra := slices.DeleteFunc(z.additional(answers), func(set *recordSet) bool { return now.Sub(set.sent) < multicastInterval })
	for _, set := range slices.Concat(answers, extra) {
		set.sent = now
		set.due = time.Time{}
	}
	return []outgoing{{response(answers, extra), z.link, z.link.group}}
}

// response returns a message with copies of the records.
func response(answers, additional []*recordSet) *dns.Msg {
	copies := func(sets []*recordSet) (records []dns.RR) {
		for _, set := range sets {
			for _, record := range set.records {
				record = dns.Copy(record)
				if !set.shared() {
					record.Header().Class |= cacheFlushBit
				}
				records = append(records, record)
			}
		}
		return records
	}
	message := newResponse()
	message.Answer = copies(answers)
	message.Extra = copies(additional)
	return message
}
