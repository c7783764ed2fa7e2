package settings

import (
	"reflect"
	"testing"
)

// Whatever is read of a file is within the limits, and is written so that it reads the same.
func FuzzSettings(f *testing.F) {
	f.Add(encode(Defaults()))
	f.Add([]byte("version = 1\r\nname = \"Ζ\\n\"\nrecent = den\nbest.rts = 7\nkey.rts.stop = S\nlater = \"x\"\nscale = 9"))
	f.Add([]byte("\xff\xfev\x00=\x001\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		s, _ := decode(data) // what it could read counts, whatever the fault
		if s.Scale < MinScale || s.Scale > MaxScale || min(s.Volume, s.WorldVolume, s.SignalVolume) < 0 ||
			max(s.Volume, s.WorldVolume, s.SignalVolume) > MaxVolume {
			t.Fatalf("%q gave %+v", data, s)
		}
		if again, err := decode(encode(s)); err != nil || !reflect.DeepEqual(again, s) {
			t.Fatalf("%+v came back as %+v, %v", s, again, err)
		}
	})
}
