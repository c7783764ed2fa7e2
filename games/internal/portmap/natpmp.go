//go:build !js

package portmap

import (
	"context"
	"errors"
	"fmt"
	"net/netip"
	"strings"
	"time"

	"github.com/jackpal/gateway"
	natpmp "github.com/jackpal/go-nat-pmp"
)

// networkFailure is the result code of a router that has no outer address, or cannot make a mapping (RFC 6886, section 3.5).
const networkFailure = 3

// natpmpRouter is a router that speaks NAT-PMP.
type natpmpRouter struct{ client *natpmp.Client }

// searchNATPMP returns the network's gateway, if it answers.
func searchNATPMP(ctx context.Context, network netip.Prefix) []router {
	ip, err := unlessDone(ctx, func() (netip.Addr, error) { return gatewayOf(network), nil })
	if err != nil || !isNeighbour(network, ip) {
		return nil
	}
	r := natpmpRouter{natpmp.NewClientWithLocalAndTimeout(ip.AsSlice(), network.Addr().AsSlice(), answerTimeout)}
	if _, err := r.outerIP(ctx); errors.Is(err, ErrNoRouter) {
		return nil
	}
	return []router{r}
}

// gatewayOf returns the network's default gateway, or the zero value if it has none.
// Where the system hides its routes, as Android does, it returns the subnet's first address, which most routers have.
func gatewayOf(network netip.Prefix) netip.Addr {
	gateways, err := gateway.DiscoverGateways()
	if _, none := errors.AsType[*gateway.ErrNoGateway](err); err != nil && !none {
		return network.Masked().Addr().Next()
	}
	for _, found := range gateways {
		if ip, _ := netip.AddrFromSlice(found.To4()); network.Contains(ip) {
			return ip
		}
	}
	return netip.Addr{}
}

func (r natpmpRouter) outerIP(ctx context.Context) (netip.Addr, error) {
	result, err := unlessDone(ctx, r.client.GetExternalAddress)
	if err != nil {
		return netip.Addr{}, natpmpError(err, ErrSecondNAT)
	}
	return netip.AddrFrom4(result.ExternalIPAddress), nil
}

func (r natpmpRouter) add(ctx context.Context, m mapping) (grant, error) {
	return r.request(ctx, m, leaseTime)
}

func (r natpmpRouter) remove(ctx context.Context, m mapping) error {
	m.outer = 0 // With no lifetime either, this asks for removal.
	_, err := r.request(ctx, m, 0)
	return err
}

func (r natpmpRouter) request(ctx context.Context, m mapping, lifetime time.Duration) (grant, error) {
	result, err := unlessDone(ctx, func() (*natpmp.AddPortMappingResult, error) {
		return r.client.AddPortMappingWithDuration(strings.ToLower(string(m.protocol)), int(m.inner), int(m.outer), lifetime)
	})
	if err != nil {
		return grant{}, natpmpError(err, ErrRefused)
	}
	return grant{outer: result.MappedExternalPort, duration: time.Duration(result.PortMappingLifetimeInSeconds) * time.Second}, nil
}

// natpmpError turns the library's error into ours, where onFailure stands for networkFailure.
// The library gives the router's result code only as text.
func natpmpError(err, onFailure error) error {
	var code int
	if _, err := fmt.Sscanf(err.Error(), "Non-zero result code %d", &code); err != nil {
		return ErrNoRouter
	}
	if code == networkFailure {
		return onFailure
	}
	return ErrRefused
}

// unlessDone waits for a call that cannot be cancelled. If ctx ends first, the call finishes in the background.
func unlessDone[T any](ctx context.Context, call func() (T, error)) (none T, err error) {
	if ctx.Err() != nil {
		return none, ctx.Err()
	}
	type answer struct {
		value T
		err   error
	}
	answers := make(chan answer, 1)
	go func() {
		value, err := call()
		answers <- answer{value, err}
	}()
	select {
	case a := <-answers:
		return a.value, a.err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}
