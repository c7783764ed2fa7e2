package webrtc

import (
	"fmt"
	"net/netip"
	"reflect"
	"slices"
	"strings"
	"testing"
)

const (
	someHash    = "00112233445566778899aabbccddeeff00112233445566778899aabbccddeeff"
	validOffer  = "a+/Z " + someHash
	validAnswer = "abcd 0123456789012345678901 " + someHash + " 7000"
)

var (
	badOffers = []string{
		"", "abc " + someHash, "ab:d " + someHash, validOffer + "\n", validOffer + " more", validOffer[:len(validOffer)-1],
		strings.Repeat("a", 65) + " " + someHash,
	}
	badAnswers = []string{
		"", validOffer, validAnswer + "0", validAnswer + " ", validAnswer + "\r\na=setup:active", validAnswer + " example.test:1",
		validAnswer + " 192.0.2.1", validAnswer + " 192.0.2.1:0", validAnswer + " [fe80::1%a]:1",
		validAnswer + strings.Repeat(" 192.0.2.1:1", MaxAddresses+1), strings.Replace(validAnswer, " 7000", " 0", 1),
	}
)

func TestMalformedSignalsAreRefused(t *testing.T) {
	for _, text := range badOffers {
		if _, err := parseOffer(text); err == nil {
			t.Errorf("the offer %q was accepted", text)
		}
	}
	for _, text := range badAnswers {
		if _, err := parseAnswer(text); err == nil {
			t.Errorf("the answer %q was accepted", text)
		}
	}
}

func FuzzOffer(f *testing.F) {
	for _, text := range append(badOffers, validOffer) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if o, err := parseOffer(text); err == nil && o.String() != text {
			t.Errorf("it was read as %q", o)
		}
	})
}

func FuzzAnswer(f *testing.F) {
	for _, text := range append(badAnswers, validAnswer, validAnswer+" 192.0.2.1:1 [2001:db8::1]:2") {
		f.Add(text)
	}
	lines := strings.Count(answer{}.description("0"), "\n")
	f.Fuzz(func(t *testing.T, text string) {
		a, err := parseAnswer(text)
		if err != nil {
			return
		}
		if again, _ := parseAnswer(a.String()); !reflect.DeepEqual(again, a) {
			t.Errorf("%v became %v", a, again)
		}
		if sdp := a.description("0"); strings.Count(sdp, "\n") != lines || strings.Count(sdp, "\r") != lines {
			t.Errorf("lines were added to %q", sdp)
		}
	})
}

func answerWith(t *testing.T, addresses string) answer {
	t.Helper()
	a, err := parseAnswer(strings.TrimSpace(validAnswer + " " + addresses))
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func TestWhereAClientLooksForTheServer(t *testing.T) {
	const dialled = "192.0.2.1:7000 192.0.2.1:443"
	for _, c := range []struct{ host, addresses, want string }{
		{"192.0.2.1", "", dialled},
		{"192.0.2.1", "192.0.2.9:5 192.0.2.1:7000", "192.0.2.9:5 " + dialled},
		{"192.0.2.1", "127.0.0.1:5 [::1]:5 [::ffff:127.0.0.1]:5 0.0.0.0:5", dialled},
		{"192.0.2.1", "224.0.0.251:5 [ff02::1]:5 255.255.255.255:5 169.254.0.1:5", dialled},
		{"::1", "127.0.0.1:5", "127.0.0.1:5 [::1]:7000 [::1]:443"},
		{"0.0.0.0", "", ""},
	} {
		got := answerWith(t, c.addresses).candidates([]netip.Addr{netip.MustParseAddr(c.host)}, 443)
		if fmt.Sprint(got) != "["+c.want+"]" {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestABrowserIsGivenANameOnlyIfItIsPlain(t *testing.T) {
	a := answerWith(t, "192.0.2.9:5")
	want := []string{"candidate:1 1 udp 2130706431 192.0.2.9 5 typ host", "candidate:2 1 udp 2130706175 game.test 7000 typ host"}
	if got := a.candidateLines("game.test", 7000); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	if got := a.candidateLines("game.test 9 typ relay", 7000); !slices.Equal(got, want[:1]) {
		t.Errorf("got %q", got)
	}
}

func TestTheOfferIsReadFromABrowsersDescription(t *testing.T) {
	o, mediaID, err := readDescription(answerWith(t, "").description("data"))
	if err != nil || o.String() != "abcd "+someHash || mediaID != "data" {
		t.Errorf("got %q, %q, %v", o, mediaID, err)
	}
	if _, _, err := readDescription("v=0\r\n"); err == nil {
		t.Error("an empty description was accepted")
	}
}
