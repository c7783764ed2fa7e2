//go:build !js

package cli

import (
	"math/rand/v2"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/link"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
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
	Link linkProfile `placeholder:"PROFILE" help:"Simulate a network: ${links}, or settings such as delay=80ms,jitter=20ms,rate=64kbit."`
}

// over wraps a dialer in the simulated link, if there is one.
func (f linkFlag) over(dial vfcnet.Dialer) vfcnet.Dialer {
	if f.Link == (linkProfile{}) {
		return dial
	}
	return vfcnet.Over(link.Profile(f.Link), uint64(rand.Uint32()), dial)
}

// dialOther is a [vfcnet.Join.DialOther].
func (f linkFlag) dialOther(address string) vfcnet.Dialer { return f.over(socket.Dialer(address)) }

// clientFlags are the network flags of a player's client.
type clientFlags struct {
	linkFlag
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
