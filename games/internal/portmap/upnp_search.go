//go:build !js

package portmap

import (
	"context"
	"encoding/xml"
	"errors"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"

	"github.com/huin/goupnp"
	"github.com/huin/goupnp/httpu"
	"github.com/huin/goupnp/soap"
	"github.com/huin/goupnp/ssdp"
)

const (
	// gatewayDevice is what the search asks for. Routers of version 2 answer to it too.
	gatewayDevice = "urn:schemas-upnp-org:device:InternetGatewayDevice:1"
	// searchPackets is how often the search is sent, since a packet may be lost.
	searchPackets = 3

	// Limits on the work that untrusted devices can cause.
	maxDevices     = 4
	maxServices    = 4 // of one device
	maxAnswerBytes = 256 << 10
)

// connectionServices are the services that map ports. The three have the same actions.
var connectionServices = []string{
	"urn:schemas-upnp-org:service:WANIPConnection:2",
	"urn:schemas-upnp-org:service:WANIPConnection:1",
	"urn:schemas-upnp-org:service:WANPPPConnection:1",
}

// searchUPnP returns the routers that answer an SSDP search on the network.
func searchUPnP(ctx context.Context, network netip.Prefix) (routers []router) {
	client, err := httpu.NewHTTPUClientAddr(network.Addr().String())
	if err != nil {
		return nil
	}
	defer client.Close()
	searching, cancel := context.WithTimeout(ctx, answerTimeout)
	defer cancel()
	// A network that cannot be searched has no router for us.
	answers, _ := ssdp.RawSearch(searching, client, gatewayDevice, searchPackets) //nolint:bodyclose // The answers are datagrams in memory.
	for _, answer := range answers[:min(len(answers), maxDevices)] {
		if location, err := answer.Location(); err == nil {
			routers = append(routers, routersAt(ctx, network, location)...)
		}
	}
	return routers
}

// routersAt reads a device's description, and returns its services that map ports.
// It sends nothing unless the location names a neighbour by its IP address.
func routersAt(ctx context.Context, network netip.Prefix, location *url.URL) (routers []router) {
	device, _ := netip.ParseAddr(location.Hostname())
	if !isNeighbour(network, device) {
		return nil
	}
	client := http.Client{Transport: newDeviceTransport(network.Addr(), device), Timeout: answerTimeout}
	root, err := readDescription(ctx, &client, location)
	if err != nil {
		return nil
	}
	root.Device.VisitServices(func(service *goupnp.Service) {
		if slices.Contains(connectionServices, service.ServiceType) && service.ControlURL.Ok && len(routers) < maxServices {
			control := &soap.SOAPClient{EndpointURL: service.ControlURL.URL, HTTPClient: client}
			routers = append(routers, upnpRouter{control: control, service: service.ServiceType, local: network.Addr()})
		}
	})
	return routers
}

// readDescription is like [goupnp.DeviceByURLCtx], which cannot be given an HTTP client.
func readDescription(ctx context.Context, client *http.Client, location *url.URL) (*goupnp.RootDevice, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, location.String(), nil)
	if err != nil {
		return nil, err
	}
	response, err := client.Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	var root goupnp.RootDevice
	if err := xml.NewDecoder(response.Body).Decode(&root); err != nil {
		return nil, err
	}
	base, err := location.Parse(root.URLBaseStr)
	if err != nil {
		return nil, err
	}
	root.SetURLBase(base)
	return &root, nil
}

// deviceTransport reaches one device and nothing else, wherever its description or its redirects point. It uses no proxy.
type deviceTransport struct {
	device    netip.Addr
	transport *http.Transport
}

func newDeviceTransport(local, device netip.Addr) deviceTransport {
	dialer := net.Dialer{LocalAddr: &net.TCPAddr{IP: local.AsSlice()}} // Routers map ports only to the address that asks.
	transport := &http.Transport{DialContext: dialer.DialContext, DisableKeepAlives: true, MaxResponseHeaderBytes: maxAnswerBytes}
	return deviceTransport{device: device, transport: transport}
}

// RoundTrip implements [http.RoundTripper].
func (t deviceTransport) RoundTrip(request *http.Request) (*http.Response, error) {
	if request.URL.Hostname() != t.device.String() {
		return nil, errors.New("the router points to another machine")
	}
	response, err := t.transport.RoundTrip(request)
	if err == nil {
		response.Body = http.MaxBytesReader(nil, response.Body, maxAnswerBytes)
	}
	return response, err
}
