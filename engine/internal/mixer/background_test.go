package mixer

import (
	"slices"
	"testing"
)

type recordingDevice struct{ calls []string }

func (d *recordingDevice) Suspend() error {
	d.calls = append(d.calls, "suspend")
	return nil
}

func (d *recordingDevice) Resume() error {
	d.calls = append(d.calls, "resume")
	return nil
}

func TestTheDeviceIsSuspendedInTheBackground(t *testing.T) {
	for name, c := range map[string]struct {
		beforeOpening, afterOpening []bool
		want                        []string
	}{
		"away and back":          {afterOpening: []bool{false, true, true, false}, want: []string{"suspend", "resume"}},
		"away while it opens":    {beforeOpening: []bool{true}, want: []string{"suspend"}},
		"back before it is open": {beforeOpening: []bool{true, false}},
	} {
		var s suspension
		var device recordingDevice
		for _, background := range c.beforeOpening {
			s.setBackground(background)
		}
		s.attach(&device)
		for _, background := range c.afterOpening {
			s.setBackground(background)
		}
		if !slices.Equal(device.calls, c.want) {
			t.Errorf("%s: the device was told %v, want %v", name, device.calls, c.want)
		}
	}
}
