package wasm

import (
	"bytes"
	"testing"
)

// moduleWith returns a module that has a data section between two others.
func moduleWith(data string) []byte {
	return []byte("\x00asm\x01\x00\x00\x00" + "\x05\x03\x01\x00\x01" + "\x0b" + string(rune(len(data))) + data + "\x00\x02\x01x")
}

func TestNearSegmentsAreMerged(t *testing.T) {
	// The addresses are 70, 16384, 64 and 68. The linker, too, writes them out of order.
	split := moduleWith("\x04" + "\x00\x41\xc6\x00\x0b\x01d" + "\x00\x41\x80\x80\x01\x0b\x01e" +
		"\x00\x41\xc0\x00\x0b\x02ab" + "\x00\x41\xc4\x00\x0b\x01c")
	want := moduleWith("\x02" + "\x00\x41\xc0\x00\x0b\x07ab\x00\x00c\x00d" + "\x00\x41\x80\x80\x01\x0b\x01e")
	if got := mergeDataSegments(split); !bytes.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestOtherLayoutsAreLeftAlone(t *testing.T) {
	for name, data := range map[string]string{
		"overlapping": "\x02" + "\x00\x41\x01\x0b\x02ab" + "\x00\x41\x02\x0b\x01c",
		"passive":     "\x02" + "\x00\x41\x01\x0b\x01a" + "\x01\x04bcde",
		"cut short":   "\x02" + "\x00\x41\x01\x0b\x01a" + "\x00\x41\x03\x0b\x09c",
	} {
		if got := mergeDataSegments(moduleWith(data)); !bytes.Equal(got, moduleWith(data)) {
			t.Errorf("%s segments became %q", name, got)
		}
	}
}
