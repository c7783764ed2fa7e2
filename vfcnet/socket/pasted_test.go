package socket

import (
	"strings"
	"testing"
)

func TestWhatChatProgramsAndInputMethodsDoIsUndone(t *testing.T) {
	for want, texts := range map[string][]string{
		"http://192.0.2.7:9000/": {
			"“192.0.2.7:9000”", "‘192.0.2.7:9000’.", "„192.0.2.7:9000“", "«\u00a0192.0.2.7:9000\u202f»", "「192.0.2.7:9000」。",
			"`192.0.2.7:9000`", "```\n192.0.2.7:9000\n```", "**192.0.2.7:9000**", "_192.0.2.7:9000_", "||192.0.2.7:9000||", "> 192.0.2.7:9000",
			"(192.0.2.7:9000).", "[192.0.2.7:9000]", "192.0.2.7:9000),", "192.0.2.7:9000!?", "192.0.2.7:9000:", "192.0.2.7:9000…", "http://192.0.2.7:9000/ 👍🏽",
			"１９２．０．２．７：９０００", "192。0。2。7：9000", "ｈｔｔｐ：／／192.0.2.7:9000／", "http：・・192。0。2。7：9000・", "١٩٢٫٠٫٢٫٧:۹۰۰۰",
			"\u202a192.0.2.7:9000\u202c", "\ufeff192.\u200b0.2.7\u2060:9000\u200f", "\u2066“192.0.2.7:9000”\u2069", "http://192.0.2.7:9000/%E2%80%8B",
			"[my game](http://192.0.2.7:9000/)", `[x](<http://192.0.2.7:9000> "Title").`, "Try [this](http://192.0.2.7:9000/), now",
			"<http://192.0.2.7:9000|my game>", "&lt;http://192.0.2.7:9000&gt;", "<URL:http://192.0.2.7:9000/>", `192\.0\.2\.7:9000`, `http:\\192.0.2.7:9000`,
			"Join in a browser:  http://192.0.2.7:9000/", "arcade join 192.0.2.7:9000", "http://192.0.2.7:9000/ come and play", "@bob try 192.0.2.7:9000, quick!",
		},
		"http://my-den.local:7117/": {
			"my‑den.local", "my–den.local.", "ｍｙーｄｅｎ。ｌｏｃａｌ", "my-\u00adden.local", "<http://my-den.local|my-den.local>", "[my-den.local](http://my-den.local/)",
		},
		"http://[2001:db8::1]:7117/":       {"“[2001:db8::1]:7117”", "([2001:db8::1]).", "［2001：db8：：1］", "[here](http://[2001:db8::1]:7117/)"},
		"http://[2001:db8::]:7117/":        {"2001:db8::"},
		"https://example.org/a_%28old%29/": {"https://example.org/a_(old)", "(https://example.org/a_(old))", "[a](https://example.org/a_(old))"},
		"http://den/a%20b/":                {"http://den/a b/"},
		"http://_den:7117/":                {"_den"},
	} {
		for _, text := range texts {
			if address, err := ParseAddress(text); err != nil || address.String() != want {
				t.Errorf("%q gave %s, %v; want %s", text, address, err, want)
			}
		}
	}
}

func TestAPastedLinkKeepsItsMatchAndThePlayersName(t *testing.T) {
	for text, name := range map[string]string{
		"http://den/?match=3.":                          "",
		"(http://den/？match＝３)":                         "",
		"http://den/?game=rts&amp;match=3\u200e":        "",
		"http://den/?match=3&name=Ann!":                 "Ann!",
		"http://den/?match=3&name=Ann B.":               "Ann B.",
		"“http://den/?match=3&name=Ann!”.":              "Ann!",
		"[go](http://den/?match=3&name=Ann)":            "Ann",
		"http://den/?match=3&name=[a](b)":               "[a](b)",
		"http://den/?match=3&name=a|b":                  "a|b",
		"http://den/?name=Ａ–\U0001F469\u200d🚀&match=3,": "Ａ–\U0001F469\u200d🚀",
	} {
		address, err := ParseAddress(text)
		if err != nil || address.String() != "http://den/" || address.Query("match") != "3" || address.Query("name") != name {
			t.Errorf("%q gave %s with %v, %v", text, address, address.query, err)
		}
	}
}

func TestADoubtfulPasteIsRefused(t *testing.T) {
	for _, text := range []string{
		"“”", "\u200b", "...", "192.0.2.7 9000", "192.0.2.7 port 9000", "192.0.2.7 or 192.0.2.8", "see http://den:1/ or http://den:2/",
		"ann：sesame＠den", "den:0/？password＝sesame", "[x](http://ann:sesame@den/)", "try http://ann:sesame@den/",
	} {
		if address, err := ParseAddress(text); err == nil || strings.Contains(err.Error(), "sesame") {
			t.Errorf("%q gave %s, %v", text, address, err)
		}
	}
}
