//go:build !js

package portmap

import (
	"context"
	"errors"
	"net/netip"
	"strconv"
	"strings"
	"time"

	"github.com/huin/goupnp/soap"
)

// Error codes of the connection services.
const (
	noSuchMapping       = 714
	onlyPermanentLeases = 725
)

// upnpRouter is one connection service of a UPnP Internet gateway device.
type upnpRouter struct {
	control *soap.SOAPClient
	service string // its type, which is the namespace of its actions
	local   netip.Addr
}

func (r upnpRouter) outerIP(ctx context.Context) (netip.Addr, error) {
	var answer struct{ NewExternalIPAddress string }
	if err := r.control.PerformActionCtx(ctx, r.service, "GetExternalIPAddress", nil, &answer); err != nil {
		return netip.Addr{}, upnpError(err)
	}
	ip, err := netip.ParseAddr(strings.TrimSpace(answer.NewExternalIPAddress))
	if err != nil { // Some routers leave a private address out.
		return netip.Addr{}, ErrSecondNAT
	}
	return ip, nil
}

func (r upnpRouter) add(ctx context.Context, m mapping) (grant, error) {
	err := r.addFor(ctx, m, leaseTime)
	if hasCode(err, onlyPermanentLeases) {
		err = r.addFor(ctx, m, 0)
	}
	return grant{outer: m.outer, duration: leaseTime}, upnpError(err)
}

// addFor adds a mapping that lasts for a duration, or for good if that is 0.
func (r upnpRouter) addFor(ctx context.Context, m mapping, duration time.Duration) error {
	arguments := struct { // Routers need them in this order.
		NewRemoteHost, NewExternalPort, NewProtocol, NewInternalPort, NewInternalClient string
		NewEnabled, NewPortMappingDescription, NewLeaseDuration                         string
	}{
		NewExternalPort:           strconv.Itoa(int(m.outer)),
		NewProtocol:               string(m.protocol),
		NewInternalPort:           strconv.Itoa(int(m.inner)),
		NewInternalClient:         r.local.String(),
		NewEnabled:                "1",
		NewPortMappingDescription: "VFC Arcade",
		NewLeaseDuration:          strconv.Itoa(int(duration.Seconds())),
	}
	return r.control.PerformActionCtx(ctx, r.service, "AddPortMapping", &arguments, nil)
}

// remove leaves the outer port alone if the router has given it to another machine, as it may after a restart.
func (r upnpRouter) remove(ctx context.Context, m mapping) error {
	arguments := struct{ NewRemoteHost, NewExternalPort, NewProtocol string }{
		NewExternalPort: strconv.Itoa(int(m.outer)),
		NewProtocol:     string(m.protocol),
	}
	var owner struct{ NewInternalClient string }
	err := r.control.PerformActionCtx(ctx, r.service, "GetSpecificPortMappingEntry", &arguments, &owner)
	ip, _ := netip.ParseAddr(strings.TrimSpace(owner.NewInternalClient))
	if hasCode(err, noSuchMapping) || ip.IsValid() && ip != r.local {
		return nil
	}
	return upnpError(r.control.PerformActionCtx(ctx, r.service, "DeletePortMapping", &arguments, nil))
}

func hasCode(err error, code int) bool {
	fault, isFault := errors.AsType[*soap.SOAPFaultError](err)
	return isFault && fault.Detail.UPnPError.Errorcode == code
}

// upnpError turns the library's error, which may quote the router, into ours.
func upnpError(err error) error {
	if err == nil {
		return nil
	}
	if _, isFault := errors.AsType[*soap.SOAPFaultError](err); isFault {
		return ErrRefused
	}
	return ErrNoRouter
}
