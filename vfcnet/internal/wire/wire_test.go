package wire

import (
	"bytes"
	"encoding/hex"
	"reflect"
	"strings"
	"testing"
)

// hostile holds messages that would hurt or fool the msgpack library.
var hostile = map[string]string{
	"empty":             "",
	"huge array":        "920b930000ddffffffff",
	"huge map":          "920adfffffffff",
	"huge bin":          "c6ffffffff",
	"huge string":       "920291dbffffffff",
	"deep":              "920b" + strings.Repeat("91", 5000) + "00",
	"many":              "9235" + "91dd00040000" + strings.Repeat("c0", 1<<18),
	"time":              "920cd6ff00000000",
	"NaN":               "920d93a16193cb7ff8000000000000000000",
	"infinity":          "920d93a16193ca7f800000000000",
	"unsigned overflow": "920c92cfffffffffffffffff00",
	"bad text":          "920291a1ff",
	"bad text as bytes": "920291c401ff",
	"nil for a struct":  "92219191c0",
	"trailing":          "920e91c300",
	"field too many":    "920e92c3c3",
	"unknown tag":       "927f90",
	"bare number":       "01",
}

func unhex(t testing.TB, text string) []byte {
	t.Helper()
	data, err := hex.DecodeString(text)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestHostileMessagesAreRefused(t *testing.T) {
	for name, text := range hostile {
		data := unhex(t, text)
		if m, err := Decode(data); err == nil {
			t.Errorf("%s decoded as %+v", name, m)
		}
		if n := testing.AllocsPerRun(1, func() { _ = check(data) }); n > 0 {
			t.Errorf("%s: the guard allocated %v times", name, n)
		}
	}
}

func TestFirstAndLastMessagesNeverChange(t *testing.T) {
	for want, m := range map[string]Message{"920192a376666307": &Hello{Magic: Magic, Version: 7}, "920291a24e6f": &Bye{"No"}} {
		if got := hex.EncodeToString(Encode(m)); got != want {
			t.Errorf("%T is %s, want %s", m, got, want)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	for _, m := range []Message{
		&Input{1, 70000, 3, 0, []int64{-5, 1 << 40}},
		&Point{"camera", [3]float64{0.1, -3, 0}, 2, 0},
		&Join{Name: "Ζωή", Phi: []Set{{Zones: []Zone{{2.5, Degree{Time: new(0.0)}}}, Beyond: &Degree{Value: new(1.5)}}}},
	} {
		if got, err := Decode(Encode(m)); err != nil || !reflect.DeepEqual(got, m) {
			t.Errorf("got %+v, %v; want %+v", got, err, m)
		}
		if got, err := DecodeNewer(Encode(m)); err != nil || !reflect.DeepEqual(got, m) {
			t.Errorf("as if newer, got %+v, %v; want %+v", got, err, m)
		}
	}
	for _, size := range []int{1, 256, 70000} {
		body := bytes.Repeat([]byte{7}, size)
		if got, err := Decode(Round(body).AppendTo(nil)); err != nil || !reflect.DeepEqual(got, Round(body)) {
			t.Errorf("a round of %d bytes: %v", size, err)
		}
	}
}

func TestALaterReleaseMayAddFieldsAtAnyDepth(t *testing.T) {
	// A Listing whose one match, and whose own body, each end in a field more.
	listing := &Listing{Games: []string{"g"}, Matches: []Summary{{ID: "m", Seats: 8}}}
	data := unhex(t, "923b"+"93"+"91a167"+"91"+"99a16da0a000000008c2"+"9201a178"+"c3")
	if got, err := DecodeNewer(data); err != nil || !reflect.DeepEqual(got, listing) {
		t.Errorf("got %+v, %v; want %+v", got, err, listing)
	}
	if got, err := DecodeNewer(unhex(t, "923b"+"91"+"90")); err == nil {
		t.Errorf("a Listing without its matches decoded as %+v", got)
	}
}

func FuzzDecode(f *testing.F) {
	for _, blank := range blanks {
		f.Add(Encode(blank.make()))
	}
	f.Add(Encode(&Join{Name: "Ann", Phi: []Set{{Kinds: []string{"k"}, Zones: []Zone{{2.5, Degree{Time: new(0.0)}}}, Beyond: &Degree{}}}}))
	f.Add(Encode(&Report{Tuning: &Tune{}, Pivots: []Pivot{{}}, Truth: []Primary{{Pos: [3]float32{0.5}}}, Parts: []Part{{}}}))
	f.Fuzz(func(t *testing.T, data []byte) {
		m, err := DecodeNewer(data)
		if exact, refused := Decode(data); refused == nil && !reflect.DeepEqual(exact, m) {
			t.Errorf("%x is %+v to a server, and %+v to a client", data, exact, m)
		}
		if _, isRound := m.(Round); err != nil || isRound {
			return
		}
		if again, err := Decode(Encode(m)); err != nil || !reflect.DeepEqual(again, m) {
			t.Errorf("%x decodes to %+v, which is sent on as %+v: %v", data, m, again, err)
		}
	})
}
