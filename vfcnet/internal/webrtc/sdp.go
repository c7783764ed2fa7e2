package webrtc

import (
	"errors"
	"fmt"
	"net/netip"
	"regexp"
	"strings"

	"github.com/vfc-arcade/arcade/vfcnet/internal/lane"
)

var errDescription = errors.New("the browser's session description has no usable ufrag, fingerprint or media ID")

var (
	ufragLine       = regexp.MustCompile(`(?m)^a=ice-ufrag:(\S+)`)
	fingerprintLine = regexp.MustCompile(`(?mi)^a=fingerprint:sha-256 (\S+)`)
	mediaIDLine     = regexp.MustCompile(`(?m)^a=mid:(\S+)`)
	hostName        = regexp.MustCompile(`^[A-Za-z0-9._-]+$`)
)

// readDescription takes the offer, and the ID of the only media section, from a browser's own SDP.
func readDescription(sdp string) (o offer, mediaID string, err error) {
	ufrag := ufragLine.FindStringSubmatch(sdp)
	hash := fingerprintLine.FindStringSubmatch(sdp)
	id := mediaIDLine.FindStringSubmatch(sdp)
	if ufrag == nil || hash == nil || id == nil {
		return offer{}, "", errDescription
	}
	o, err = parseOffer(ufrag[1] + " " + strings.ToLower(strings.ReplaceAll(hash[1], ":", "")))
	if err != nil {
		return offer{}, "", errDescription
	}
	return o, id[1], nil
}

// description is the answer as the SDP that a browser expects.
func (a answer) description(mediaID string) string {
	var pairs []string
	for i := 0; i < len(a.fingerprint); i += 2 {
		pairs = append(pairs, strings.ToUpper(string(a.fingerprint[i:i+2])))
	}
	return strings.Join([]string{
		"v=0",
		"o=- 1 1 IN IP4 0.0.0.0",
		"s=-",
		"t=0 0",
		"a=ice-lite",
		"a=group:BUNDLE " + mediaID,
		"m=application 9 UDP/DTLS/SCTP webrtc-datachannel",
		"c=IN IP4 0.0.0.0",
		"a=mid:" + mediaID,
		"a=ice-ufrag:" + a.ufrag,
		"a=ice-pwd:" + a.password,
		"a=fingerprint:sha-256 " + strings.Join(pairs, ":"),
		"a=setup:passive",
		"a=sctp-port:5000",
		fmt.Sprint("a=max-message-size:", lane.MaxDatagram),
		"",
	}, "\r\n")
}

// candidateLines lists the candidates as a browser expects them. A page cannot resolve a name, so it passes the name on.
// Chromium resolves it. Firefox does not, and is left with the addresses in the answer.
func (a answer) candidateLines(host string, port uint16) []string {
	var lines []string
	add := func(host string, port uint16) {
		const topPriority = 126<<24 | 65535<<8 | 255 // of a host candidate, by RFC 8445
		n := len(lines)
		lines = append(lines, fmt.Sprintf("candidate:%d 1 udp %d %s %d typ host", n+1, topPriority-n<<8, host, port))
	}
	hosts := knownAddresses(host)
	for _, candidate := range a.candidates(hosts, port) {
		add(candidate.Addr().WithZone("").String(), candidate.Port())
	}
	if hosts == nil && hostName.MatchString(host) {
		for _, port := range a.ports(port) {
			add(host, port)
		}
	}
	return lines
}

// knownAddresses returns the addresses of a host that needs no lookup, or nil.
func knownAddresses(host string) []netip.Addr {
	if strings.EqualFold(host, "localhost") {
		return []netip.Addr{netip.AddrFrom4([4]byte{127, 0, 0, 1}), netip.IPv6Loopback()}
	}
	if address, err := netip.ParseAddr(host); err == nil {
		return []netip.Addr{address}
	}
	return nil
}
