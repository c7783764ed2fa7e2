package bits

import (
	"bytes"
	"testing"

	"pgregory.net/rapid"
)

func TestRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		values := rapid.SliceOf(rapid.Int64()).Draw(t, "values")
		k := rapid.IntRange(0, 12).Draw(t, "order")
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
			wide := r.Wide()
			small := r.Int(k)
			flag := r.Flag()
			if wide != v || small != v>>4 || flag != (v > 0) {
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
	got := w.AppendTo(nil)
	want := []byte{0b1010_0101, 0b0111_1100}
	if !bytes.Equal(got, want) {
		t.Errorf("got %08b, want %08b", got, want)
	}
}

func TestMalformed(t *testing.T) {
	for _, data := range [][]byte{nil, {0}, make([]byte, 64), {0x80, 0}, {0x81}} {
		r := NewReader(data)
		r.Uint(0)
		if r.Close() == nil {
			t.Errorf("%x passed", data)
		}
	}
}
