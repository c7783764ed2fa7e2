//go:build !js

package benchcli

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// byteRate is in bytes a second.
type byteRate float64

var (
	ratePattern = regexp.MustCompile(`(?i)^([0-9.,]+)(ki|mi|k|m|)(bytes?|bits?|b|)(/s|/sec|/second|ps|)$`)
	// thousands matches a number such as 1,500, whose comma could separate either thousands or decimals.
	thousands    = regexp.MustCompile(`^[1-9][0-9]{0,2},[0-9]{3}$`)
	ratePrefixes = map[string]float64{"": 1, "k": 1e3, "m": 1e6, "ki": 1 << 10, "mi": 1 << 20}
)

// UnmarshalText implements [encoding.TextUnmarshaler]. B is a byte, and "bps" is bits.
func (r *byteRate) UnmarshalText(text []byte) error {
	bad := fmt.Errorf("%q is not a rate above 0; write it like 200, 1.5kB/s or 64kbit", text)
	parts := ratePattern.FindStringSubmatch(strings.Join(strings.Fields(string(text)), ""))
	if parts == nil {
		return bad
	}
	number := parts[1]
	prefix := parts[2]
	unit := parts[3]
	per := parts[4]
	rate, err := strconv.ParseFloat(strings.Replace(number, ",", ".", 1), 64)
	switch {
	case err != nil || rate <= 0:
		return bad
	case thousands.MatchString(number):
		return fmt.Errorf("the comma in %q may come before decimals or between thousands; use a point or nothing", text)
	case unit == "b" && per != "ps", unit == "B" && per == "PS":
		return fmt.Errorf("%q may be bytes or bits; write %s%sB/s or %[2]s%[3]sbit/s", text, number, prefix)
	case unit == "b" || strings.HasPrefix(strings.ToLower(unit), "bit"):
		rate /= 8
	}
	*r = byteRate(rate * ratePrefixes[strings.ToLower(prefix)])
	return nil
}
