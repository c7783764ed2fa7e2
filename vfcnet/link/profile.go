// Package link is a network simulator. Messages cross it as they do over TCP: whole and in order, but
// late, unevenly, and in a burst after each loss. Datagrams may be lost, reordered and duplicated.
package link

import (
	"fmt"
	"strconv"
	"strings"
	"time"
)

// Profile describes a link. Each figure holds for each direction.
type Profile struct {
	// Delay is the minimum one-way latency. Jitter is the maximum that is added to it.
	Delay, Jitter time.Duration
	// Rate is in bits a second, or 0 for no cap.
	Rate float64
	// Loss is the share of packets that are lost. A lost message must be sent again,
	// which also delays the messages behind it. A lost datagram is gone.
	Loss float64
	// The link has an outage once in each period of Every: nothing gets through for the last Outage of it.
	Outage, Every time.Duration
	// Burst is how many packets in a row are lost, on average. At 1 or less, each loss is independent of the others.
	Burst float64
	// Reorder is the share of datagrams that later ones overtake, and Duplicate the share that arrive twice.
	Reorder, Duplicate float64
}

const ms = time.Millisecond

// The round trips of 3g and gprs are those of Khan's 2010 thesis: 400 to 800 ms, and 1,000 to 2,700 ms.
var profiles = map[string]Profile{
	"lan":  {Delay: ms / 2, Jitter: ms / 2},
	"wifi": {Delay: 2 * ms, Jitter: 12 * ms, Rate: 20e6, Loss: 0.001},
	"4g":   {Delay: 25 * ms, Jitter: 45 * ms, Rate: 5e6, Loss: 0.003},
	"3g":   {Delay: 200 * ms, Jitter: 200 * ms, Rate: 384e3, Loss: 0.005},
	"gprs": {Delay: 500 * ms, Jitter: 850 * ms, Rate: 48e3, Loss: 0.005},
}

// Names returns the named profiles, from the best down.
func Names() []string { return []string{"lan", "wifi", "4g", "3g", "gprs"} }

// Parse reads a name, settings, or a name and then settings that change it:
// "4g", "delay=80ms,jitter=20ms,rate=64kbit", "wifi,outage=8s,every=30s" or "4g,loss=5%,burst=3,reorder=2%,duplicate=1%".
func Parse(text string) (Profile, error) {
	var p Profile
	for i, part := range strings.Split(strings.ToLower(text), ",") {
		key, value, isSetting := strings.Cut(strings.ReplaceAll(part, " ", ""), "=")
		named, isName := profiles[key]
		switch {
		case isSetting:
			if err := p.set(key, value); err != nil {
				return Profile{}, err
			}
		case isName && i == 0:
			p = named
		default:
			return Profile{}, fmt.Errorf("there is no link %q; choose from %s, or give settings such as delay=80ms,jitter=20ms,rate=64kbit",
				key, strings.Join(Names(), ", "))
		}
	}
	if p.Outage > 0 && p.Every <= p.Outage {
		return Profile{}, fmt.Errorf("an outage of %v needs a longer period, such as every=%v", p.Outage, 4*p.Outage)
	}
	return p, nil
}

func (p *Profile) set(key, value string) error {
	var ok bool
	example := "80ms"
	durations := map[string]*time.Duration{"delay": &p.Delay, "jitter": &p.Jitter, "outage": &p.Outage, "every": &p.Every}
	shares := map[string]*float64{"loss": &p.Loss, "reorder": &p.Reorder, "duplicate": &p.Duplicate}
	switch {
	case durations[key] != nil:
		d, err := time.ParseDuration(value)
		*durations[key] = d
		ok = err == nil && d >= 0 && d <= 24*time.Hour
	case key == "rate":
		p.Rate, ok = parseWithUnit(value, map[string]float64{"bit": 1, "kbit": 1e3, "mbit": 1e6, "gbit": 1e9})
		ok = ok && p.Rate >= 1
		example = "64kbit"
	case shares[key] != nil:
		*shares[key], ok = parseWithUnit(value, map[string]float64{"%": 0.01})
		ok = ok && *shares[key] <= 1
		example = "1%"
	case key == "burst":
		p.Burst, ok = parseWithUnit(value, map[string]float64{"": 1})
		ok = ok && p.Burst >= 1
		example = "3"
	default:
		return fmt.Errorf("a link has no setting %q; it has delay, jitter, rate, loss, burst, reorder, duplicate, outage and every", key)
	}
	if !ok {
		return fmt.Errorf("the link's %s cannot be %q; write it like %s=%s", key, value, key, example)
	}
	return nil
}

// parseWithUnit parses a number that ends in one of the units, and multiplies it by that unit's factor.
func parseWithUnit(text string, units map[string]float64) (float64, bool) {
	unit := strings.TrimLeft(text, "0123456789.")
	n, err := strconv.ParseFloat(strings.TrimSuffix(text, unit), 64)
	return n * units[unit], err == nil && units[unit] != 0
}
