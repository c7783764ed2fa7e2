package text_test

import (
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/vfc-arcade/arcade/vfcnet/internal/text"
)

func TestEveryEncodingGivesTheSameText(t *testing.T) {
	const want = "t,id\n0,Zoë’s 🚀\n"
	files := map[string][]byte{
		"a mark and CRLF": []byte("\ufeff" + strings.ReplaceAll(want, "\n", "\r\n") + "\x1a"),
		"CR":              []byte(strings.ReplaceAll(want, "\n", "\r")),
	}
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		files["bare UTF-16 "+order.String()], _ = binary.Append(nil, order, utf16.Encode([]rune(want)))
		files["UTF-16 "+order.String()], _ = binary.Append(nil, order, utf16.Encode([]rune("\ufeff"+want)))
		files["UTF-32 "+order.String()], _ = binary.Append(nil, order, []rune("\ufeff"+want))
	}
	for name, data := range files {
		if got, err := text.Decode(data); got != want || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
	if got, err := text.Decode([]byte("Zo\xeb\x92s \x80\x9f, Zoë")); got != "Zoë’s €Ÿ, Zoë" || err != nil {
		t.Errorf("Windows-1252: got %q, %v", got, err)
	}
}

func TestWhatIsNotTextIsNamed(t *testing.T) {
	for data, want := range map[string]string{
		"PK\x03\x04…": "workbook", "\x1f\x8b\x08": "gzip", "\x89PNG\r\n\x00\x00\x00IHDR": "not a text file", "\xff\xfet\x00,": "cut short",
	} {
		if _, err := text.Decode([]byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", data, err, want)
		}
	}
}
