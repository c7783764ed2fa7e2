//go:build !js

package cli

import (
	"math/rand/v2"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/link"
	"github.com/vfc-arcade/arcade/vfcnet/rtc"
)

// linkProfile is a simulated link. The zero value is none.
type linkProfile link.Profile

// UnmarshalText implements [encoding.TextUnmarshaler].
func (p *linkProfile) UnmarshalText(text []byte) error {
	profile, err := link.Parse(string(text))
	*p = linkProfile(profile)
	return err
}

// linkFlag chooses the simulated network that a client runs over.
type linkFlag struct {
	Link linkProfile `placeholder:"PROFILE" help:"Simulate a network: ${links}, or settings such as delay=80ms,jitter=20ms,rate=64kbit,loss=5%,burst=4,reorder=2%,duplicate=1%."`
}

// over wraps a dialer in the simulated link, if there is one.
func (f linkFlag) over(dial vfcnet.Dialer) vfcnet.Dialer {
	if f.Link == (linkProfile{}) {
		return dial
	}
	return vfcnet.Over(link.Profile(f.Link), uint64(rand.Uint32()), dial)
}

// dialer returns the dialer of a server's address, which may have a query. It also serves as [vfcnet.Join.DialOther].
func (f linkFlag) dialer(address string) vfcnet.Dialer { return f.over(rtc.Dialer(address)) }

// transportFlag says when the datagram lane is used.
type transportFlag struct {
	Transport *vfcnet.Transport `placeholder:"NAME" help:"When to send datagrams beside the WebSocket: auto (while the link loses packets), websocket (never) or webrtc (always). By default auto, or a player's choice in Settings."`
}

func (f transportFlag) transport() vfcnet.Transport {
	if f.Transport == nil {
		return vfcnet.TransportAuto
	}
	return *f.Transport
}

// overrideSetting makes a match use the flag's transport, if one was given, in place of the player's setting.
func (f transportFlag) overrideSetting(match *engine.Match) {
	if f.Transport != nil {
		match.SetTransport(*f.Transport)
	}
}

// clientFlags are the network flags of a player's client.
type clientFlags struct {
	linkFlag
	transportFlag
	Thin bool `help:"Show the last round's world, and never estimate ahead. For a weak device."`
}

// latePolicy is what a match does with late inputs.
type latePolicy vfcnet.Policy

// UnmarshalText implements [encoding.TextUnmarshaler].
func (p *latePolicy) UnmarshalText(text []byte) error {
	policy, err := vfcnet.PolicyNamed(string(text))
	*p = latePolicy(policy)
	return err
}
