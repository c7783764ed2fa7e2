//go:build !js

package cli

import (
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/link"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// The bounds of --grace. A client waits no longer than the longest.
const shortestGrace, longestGrace = time.Second, time.Hour

// linkProfile is a simulated link. The zero value is none.
type linkProfile link.Profile

// UnmarshalText implements [encoding.TextUnmarshaler].
func (p *linkProfile) UnmarshalText(text []byte) error {
	profile, err := link.Parse(string(text))
	*p = linkProfile(profile)
	return err
}

// linkFlag is the network that a client seems to be on.
type linkFlag struct {
	Link linkProfile `placeholder:"PROFILE" help:"Simulate a network: ${links}, or settings such as delay=80ms,jitter=20ms,rate=64kbit."`
}

// over puts a dialer behind the link, if there is one.
func (f linkFlag) over(dial vfcnet.Dialer) vfcnet.Dialer {
	if f.Link == (linkProfile{}) {
		return dial
	}
	return vfcnet.Over(link.Profile(f.Link), uint64(rand.Uint32()), dial)
}

// dialOther is a [vfcnet.Join.DialOther].
func (f linkFlag) dialOther(address string) vfcnet.Dialer { return f.over(socket.Dialer(address)) }

// clientFlags are how a player's client meets the network.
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

// resumeFlags are how a server waits for players whose connections fail.
type resumeFlags struct {
	Grace    time.Duration `default:"${grace}" help:"How long a bot holds the seat of a player who is cut off."`
	ResumeAt []string      `placeholder:"URL" sep:"none" help:"Another address of this server, at which players may resume. May be repeated."`
}

// resuming completes a config from the flags.
func (f resumeFlags) resuming(config vfcnet.Config) (vfcnet.Config, error) {
	if config.Grace = f.Grace; f.Grace < shortestGrace || f.Grace > longestGrace {
		return config, usageError{fmt.Errorf("--grace must be from 1s to 1h, not %v", f.Grace)}
	}
	for _, text := range f.ResumeAt {
		address, err := parseAddress(text)
		if err != nil {
			return config, fmt.Errorf("--resume-at: %w", err)
		}
		config.ResumeAt = append(config.ResumeAt, address.String())
	}
	return config, nil
}
