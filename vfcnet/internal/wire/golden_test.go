package wire

import (
	"bytes"
	"encoding/json"
	"os"
	"reflect"
	"strings"
	"testing"
)

// Each line of the file is a message of protocol version 1: its bytes, and what they mean.
// Programs in other languages rely on them, so lines are only ever added.
func TestGoldenMessages(t *testing.T) {
	file, err := os.ReadFile("testdata/version1.txt")
	if err != nil {
		t.Fatal(err)
	}
	seen := map[byte]bool{}
	for line := range strings.Lines(string(file)) {
		text, meaning, _ := strings.Cut(line, " ")
		data := unhex(t, text)
		want := Blank(data[1])
		decoder := json.NewDecoder(strings.NewReader(meaning))
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(want); err != nil {
			t.Fatalf("tag %d: %v", data[1], err)
		}
		if got, err := Decode(data); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("tag %d reads as %+v, %v; want %+v", data[1], got, err, want)
		}
		seen[data[1]] = true
		if !bytes.Equal(Encode(want), data) {
			t.Errorf("%T is written as %x, want %s", want, Encode(want), text)
		}
	}
	for _, b := range blanks {
		if !seen[b.tag] {
			t.Errorf("%T has no golden message", b.make())
		}
	}
}
