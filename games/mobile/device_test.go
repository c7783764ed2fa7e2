//go:build !js

package mobile

import (
	"errors"
	"net"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// recordingDevice notes what Java is asked to do, and answers with err.
type recordingDevice struct {
	bound   []string
	hosting []bool
	err     error
}

func (d *recordingDevice) BindSocket(_ int32, adapter string) error {
	d.bound = append(d.bound, adapter)
	return d.err
}

func (d *recordingDevice) SetHosting(hosting bool) error {
	d.hosting = append(d.hosting, hosting)
	return d.err
}

func TestOnlyASocketToTheLANIsBoundToIt(t *testing.T) {
	server, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = server.Close() })
	const mobileData = "rmnet_data0 9 10.64.2.7 30\n"
	for name, test := range map[string]struct {
		adapters string
		refusal  error
		want     []string
	}{
		"on the Wi-Fi's subnet":       {adapters: mobileData + "wlan0 31 127.0.0.20 24\n", want: []string{"wlan0"}},
		"beyond the Wi-Fi's subnet":   {adapters: mobileData + "wlan0 31 192.168.1.20 24\n"},
		"on a VPN's subnet":           {adapters: "tun0 40 127.0.0.20 8\n"},
		"when the binding is refused": {adapters: "wlan0 31 127.0.0.20 24\n", refusal: errors.New("EPERM"), want: []string{"wlan0"}},
	} {
		device := &recordingDevice{err: test.refusal}
		conn, err := lanDialer(phone{lines: test.adapters}, device).DialContext(t.Context(), "tcp", server.Addr().String())
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		_ = conn.Close()
		if !slices.Equal(device.bound, test.want) {
			t.Errorf("%s, the socket was bound to %q, want %q", name, device.bound, test.want)
		}
	}
}

func TestTheDeviceIsToldForHowLongItHosts(t *testing.T) {
	device := &recordingDevice{}
	config := newConfig(phone{}, device, "127.0.0.1")
	server, err := config.Serve(config.Games[0].Rules, false)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(server.Close)
	shared, err := config.Share(server)
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(device.hosting, []bool{true}) {
		t.Errorf("while hosting, the device has been told %v", device.hosting)
	}
	shared.Stop()
	if !slices.Equal(device.hosting, []bool{true, false}) {
		t.Errorf("after hosting, the device has been told %v", device.hosting)
	}
}

// In the background there are no frames, so nothing updates the host's own client.
func TestAHostWithNoFramesKeepsItsSeat(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		config := newConfig(phone{}, noDevice{}, "127.0.0.1")
		game := config.Games[0].Rules
		server, err := config.Serve(game, false)
		if err != nil {
			t.Fatal(err)
		}
		defer server.Close()
		client := vfcnet.Connect(server.Dial, vfcnet.Join{Games: []*vfcnet.Game{game}, Game: game.Name, Start: true})
		defer client.Close()
		play := func() {
			for range 60 {
				time.Sleep(vfcnet.Tick)
				client.Update(time.Now())
			}
		}
		play()
		before := client.Status()
		time.Sleep(2 * time.Minute)
		play()
		after := client.Status()
		if client.Err() != nil || !client.Joined() || after.Match != before.Match || client.Stats().Resumes != 0 {
			t.Errorf("the host had %+v, and came back to %+v with %d resumes: %v", before, after, client.Stats().Resumes, client.Err())
		}
	})
}
