package socket

import (
	"fmt"
	"net/url"
	"strings"
	"testing"
)

var pasted = map[string]string{
	"den":                                    "ws://den:7117/ws",
	"  Den.Local\n":                          "ws://den.local:7117/ws",
	"den:80":                                 "ws://den:80/ws",
	"192.0.2.7 : 9000":                       "ws://192.0.2.7:9000/ws",
	":9000":                                  "ws://localhost:9000/ws",
	"den/games":                              "ws://den:7117/games/ws",
	"den/?from=http://other":                 "ws://den:7117/ws?from=http%3A%2F%2Fother",
	"HTTP://DEN:7117":                        "ws://den:7117/ws",
	"http://den":                             "ws://den/ws",
	"http:// den:7117/":                      "ws://den:7117/ws",
	"<http://den:7117/>":                     "ws://den:7117/ws",
	`"den:7117"`:                             "ws://den:7117/ws",
	"http://den:8080/Arcade/":                "ws://den:8080/Arcade/ws",
	"http://den/a%20b":                       "ws://den/a%20b/ws",
	"http://den/news":                        "ws://den/news/ws",
	"http://den/x/index.html?game=rts#top":   "ws://den/x/ws?game=rts",
	"https://example.org/arcade/?name=A%20B": "wss://example.org/arcade/ws?name=A+B",
	"ws://den:7117/ws":                       "ws://den:7117/ws",
	"WSS://DEN/WS":                           "wss://den/ws",
	"::1":                                    "ws://[::1]:7117/ws",
	"2001:DB8::7117":                         "ws://[2001:db8::7117]:7117/ws",
	"[::1]":                                  "ws://[::1]:7117/ws",
	"[::1]:9000":                             "ws://[::1]:9000/ws",
	"https://[2001:db8::1]/a/":               "wss://[2001:db8::1]/a/ws",
	"fe80::1%eth0":                           "ws://[fe80::1%25eth0]:7117/ws",
	"http://[fe80::1%25eth0]:7117/":          "ws://[fe80::1%25eth0]:7117/ws",
}

func TestPastedAddresses(t *testing.T) {
	for text, want := range pasted {
		address, err := ParseAddress(text)
		if err != nil || address.socketURL() != want {
			t.Errorf("%q gave %q, %v; want %q", text, address.socketURL(), err, want)
		}
	}
}

func TestWrongAddresses(t *testing.T) {
	for text, want := range map[string]string{
		"":                 "write it like",
		"   ":              "write it like",
		"http://":          "write it like",
		"two words":        "write it like",
		"ann@den":          "write it like",
		"den\x1b[2J":       "write it like",
		"[den]:80":         "write it like",
		"http://den/%zz":   "write it like",
		"ftp://den":        "must begin with",
		"den:":             "port",
		"den:0":            "port",
		"den:65536":        "port",
		"den:seven":        "port",
		"http://[::1]:-1/": "port",
	} {
		_, err := ParseAddress(text)
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\x1b") {
			t.Errorf("%q gave %v; want a plain error with %q", text, err, want)
		}
	}
}

func TestAPastedPasswordIsNeverRepeated(t *testing.T) {
	for _, text := range []string{
		"http://ann:sesame@den/", "ann:sesame@den:7117", "sesame@den", "https://ann:sesame/1@den", "http://ann:sesame?@den", "http://ann:sesame#x@den",
		"http://den/?password=sesame", "den:0/?password=sesame", "ftp://den/#sesame", "den&password=sesame", "den password=sesame", "den:0/?password=a@sesame",
	} {
		address, err := ParseAddress(text)
		var origin Origin
		refusal := origin.UnmarshalText([]byte(text))
		if shown := fmt.Sprint(address, address.socketURL(), err, origin, refusal); strings.Contains(shown, "sesame") {
			t.Errorf("%q is shown as %s", text, shown)
		}
	}
}

// Whatever is accepted, as an address or as an origin, means the same when it is pasted again.
func FuzzParseAddress(f *testing.F) {
	for text := range pasted {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		address, err := ParseAddress(text)
		if err != nil || strings.ContainsFunc(text, func(r rune) bool { return r > '~' }) {
			return
		}
		if _, err := url.Parse(address.socketURL()); err != nil {
			t.Fatal(err)
		}
		var origin, same Origin
		if origin.UnmarshalText([]byte(text)) == nil && (same.UnmarshalText([]byte(origin)) != nil || same != origin) {
			t.Fatalf("the origin %s came back as %q", origin, same)
		}
		address.query = nil // String leaves it out.
		again, err := ParseAddress(address.String())
		if err != nil || again.socketURL() != address.socketURL() {
			t.Fatalf("%s came back as %s, %v", address, again, err)
		}
	})
}

func ExampleParseAddress() {
	address, _ := ParseAddress(" Den.local/?game=asteroids ")
	fmt.Println(address, address.Query("game"))
	// Output: http://den.local:7117/ asteroids
}
