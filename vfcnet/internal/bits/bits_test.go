package bits

import (
	"bytes"
	"testing"

	"pgregory.net/rapid"
)

func TestRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		values, k := rapid.SliceOf(rapid.Int64()).Draw(t, "values"), rapid.IntRange(0, 12).Draw(t, "order")
		var all Writer
		for _, v := range values {
			var one Writer
			one.Wide(v)
			one.Int(v>>4, k)
			one.Flag(v > 0)
			all.Append(&one)
		}
		r := NewReader(all.AppendTo(nil))
		for _, v := range values {
			if wide, small, flag := r.Wide(), r.Int(k), r.Flag(); wide != v || small != v>>4 || flag != (v > 0) {
				t.Fatalf("wrote %d, read %d, %d and %v", v, wide, small, flag)
			}
		}
		if err := r.Close(); err != nil {
			t.Fatal(err)
		}
	})
}

func TestCodes(t *testing.T) {
	var w Writer
	w.Uint(0, 0) // 1
	w.Uint(5, 2) // 0 1001
	w.Int(-2, 1) // 0 101
	w.Wide(3)    // 111 10
	if got, want := w.AppendTo(nil), []byte{0b1010_0101, 0b0111_1100}; !bytes.Equal(got, want) {
		t.Errorf("got %08b, want %08b", got, want)
	}
}

func TestMalformed(t *testing.T) {
	for _, data := range [][]byte{nil, {0}, make([]byte, 64), {0x80, 0}, {0x81}} {
		r := NewReader(data)
		if r.Uint(0); r.Close() == nil {
			t.Errorf("%x passed", data)
		}
	}
}
