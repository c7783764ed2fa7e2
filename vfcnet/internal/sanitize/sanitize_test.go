package sanitize

import (
	"strings"
	"testing"
)

func TestNeedlessInvisibleCharactersAreRemoved(t *testing.T) {
	blanks := []string{
		"\u200b", "\u3164", "\u2800", "\u200d\u200c", "\ufe0f", "\u115f\u1160", "\uffa0 \u2060", "\u00ad\u034f", "\U000e0041", "\ufeff",
	}
	for _, blank := range blanks {
		if got := Name(blank); got != "Player" {
			t.Errorf("%+q became %+q", blank, got)
		}
		if got := Name(blank + "Ann" + blank); got != "Ann" {
			t.Errorf("Ann between two of %+q became %+q", blank, got)
		}
	}
}

func TestNeededInvisibleCharactersStay(t *testing.T) {
	for what, text := range map[string]string{
		"skin tone and joiner":     "👩🏽\u200d🚀",
		"selector and joiner":      "🏳\ufe0f\u200d🌈",
		"joined arrow":             "🙂\u200d↔\ufe0f",
		"keycap":                   "7\ufe0f\u20e3",
		"flag of Wales":            "🏴\U000e0067\U000e0062\U000e0077\U000e006c\U000e0073\U000e007f",
		"Persian":                  "علی\u200cرضا",
		"Sinhala":                  "ශ්\u200dරී",
		"Malayalam, joiner at end": "അവന്\u200d",
		"variant of an ideograph":  "葛\U000e0100城",
	} {
		if got := Name(text); got != text {
			t.Errorf("%s: %+q became %+q", what, text, got)
		}
	}
}

func TestNamesStayWhole(t *testing.T) {
	family := "👩‍👩‍👧‍👦"
	for given, want := range map[string]string{
		"  Ann \t Lee\n":              "Ann Lee",
		"\x1b[31mred\u202e\x00":       "[31mred",
		"\xff":                        "Player",
		"<b>&amp;</b>":                "<b>&amp;</b>",
		strings.Repeat(family, 20):    strings.Repeat(family, 16),
		strings.Repeat("e\u0301", 17): strings.Repeat("e\u0301", 16),
	} {
		if got := Name(given); got != want {
			t.Errorf("%q became %q, want %q", given, got, want)
		}
	}
}
