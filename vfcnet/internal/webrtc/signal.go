// Package webrtc carries a lane's datagrams in a WebRTC data channel that is unordered and never retransmits.
//
// The server is an ICE-lite agent on one UDP socket, and the DTLS server. Native programs use pion's STUN and DTLS
// and package sctp directly, so they list no network adapters and send no keepalives. A browser uses its RTCPeerConnection.
//
// No SDP crosses the network. The offer and the answer are words with one space between them:
//
//	offer:  UFRAG FINGERPRINT
//	answer: UFRAG PASSWORD FINGERPRINT PORT [ADDRESS:PORT]...
//
// A fingerprint is the SHA-256 hash of the sender's certificate in hexadecimal. PORT is the server's UDP port.
package webrtc

import (
	"errors"
	"fmt"
	"net/netip"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// MaxAddresses is how many addresses an answer may name.
const MaxAddresses = 4

// openTimeout bounds an opening whose context allows longer.
const openTimeout = 15 * time.Second

var (
	errOffer   = errors.New("the WebRTC offer is malformed")
	errAnswer  = errors.New("the WebRTC answer is malformed")
	errBlocked = errors.New("the server does not answer over UDP")
)

// ICE sets the characters and the least lengths of a ufrag (user name fragment) and a password.
// A browser puts these words in SDP, so they must never hold anything else.
var (
	offerPattern  = regexp.MustCompile(`^([A-Za-z0-9+/]{4,64}) ([0-9a-f]{64})$`)
	answerPattern = regexp.MustCompile(
		`^([A-Za-z0-9+/]{4,64}) ([A-Za-z0-9+/]{22,64}) ([0-9a-f]{64}) ([1-9][0-9]{0,4})((?: [0-9a-f.:\[\]]+)*)$`)
)

// fingerprint identifies a certificate, in lower-case hexadecimal.
type fingerprint string

// offer describes the client. It has no password, because an ICE-lite server sends no checks.
type offer struct {
	ufrag       string
	fingerprint fingerprint
}

func (o offer) String() string { return o.ufrag + " " + string(o.fingerprint) }

func parseOffer(text string) (offer, error) {
	words := offerPattern.FindStringSubmatch(text)
	if words == nil {
		return offer{}, errOffer
	}
	return offer{ufrag: words[1], fingerprint: fingerprint(words[2])}, nil
}

// answer describes the server. Its ufrag and password belong to one lane.
type answer struct {
	ufrag, password string
	fingerprint     fingerprint
	port            uint16
	addresses       []netip.AddrPort
}

func (a answer) String() string {
	text := fmt.Appendf(nil, "%s %s %s %d", a.ufrag, a.password, a.fingerprint, a.port)
	for _, address := range a.addresses {
		text = address.AppendTo(append(text, ' '))
	}
	return string(text)
}

func parseAnswer(text string) (answer, error) {
	words := answerPattern.FindStringSubmatch(text)
	if words == nil {
		return answer{}, errAnswer
	}
	port, err := strconv.ParseUint(words[4], 10, 16)
	if err != nil {
		return answer{}, errAnswer
	}
	parsed := answer{ufrag: words[1], password: words[2], fingerprint: fingerprint(words[3]), port: uint16(port)}
	for word := range strings.FieldsSeq(words[5]) {
		address, err := netip.ParseAddrPort(word)
		if err != nil || address.Port() == 0 || len(parsed.addresses) == MaxAddresses {
			return answer{}, errAnswer
		}
		parsed.addresses = append(parsed.addresses, address)
	}
	return parsed, nil
}

// negotiate sends the offer and reads the answer.
func negotiate(o offer, exchange func(string) (string, error)) (answer, error) {
	text, err := exchange(o.String())
	if err != nil {
		return answer{}, err
	}
	return parseAnswer(text)
}
