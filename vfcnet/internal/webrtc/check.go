//go:build !js

package webrtc

import (
	"crypto/rand"
	"net/netip"

	"github.com/pion/stun/v4"
)

// ufragLength gives 40 random bits.
const ufragLength = 8

func newUfrag() string { return rand.Text()[:ufragLength] }

// credentials sign the connectivity checks of one lane. A check is a STUN binding request.
type credentials struct {
	username string
	key      stun.MessageIntegrity
}

func credentialsOf(o offer, a answer) credentials {
	return credentials{username: a.ufrag + ":" + o.ufrag, key: stun.NewShortTermIntegrity(a.password)}
}

// request leaves out the attributes with which ICE chooses between paths, since the server takes the first one.
func (c credentials) request() (*stun.Message, error) {
	return stun.Build(stun.TransactionID, stun.BindingRequest, stun.NewUsername(c.username), c.key, stun.Fingerprint)
}

// respond returns nil unless the request is signed, and at least as large as the response.
// So a request with a forged source gains its sender nothing.
func (c credentials) respond(request *stun.Message, from netip.AddrPort) []byte {
	if c.key.Check(request) != nil {
		return nil
	}
	mapped := &stun.XORMappedAddress{IP: from.Addr().Unmap().AsSlice(), Port: int(from.Port())}
	response, err := stun.Build(stun.NewTransactionIDSetter(request.TransactionID), stun.BindingSuccess, mapped, c.key, stun.Fingerprint)
	if err != nil || len(response.Raw) > len(request.Raw) {
		return nil
	}
	return response.Raw
}

// confirms reports whether the packet is the server's response to the request.
func (c credentials) confirms(packet []byte, request *stun.Message) bool {
	response, ok := decodeSTUN(packet, stun.BindingSuccess)
	return ok && response.TransactionID == request.TransactionID && c.key.Check(response) == nil
}

func decodeSTUN(packet []byte, kind stun.MessageType) (*stun.Message, bool) {
	if !stun.IsMessage(packet) {
		return nil, false
	}
	message := new(stun.Message)
	err := stun.Decode(packet, message)
	return message, err == nil && message.Type == kind
}
