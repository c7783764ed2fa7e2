// Package bits packs integers into a stream of bits, most significant first.
package bits

import (
	"encoding/binary"
	"errors"
	mathbits "math/bits"
	"slices"
)

// Writer builds a stream. The zero value is empty, and Reset keeps its memory.
type Writer struct {
	words   []uint64
	pending uint64 // its low count bits are the last written, not yet a whole word
	count   uint
}

// Reset empties the stream.
func (w *Writer) Reset() {
	w.words = w.words[:0]
	w.pending = 0
	w.count = 0
}

// Len returns the number of bits written.
func (w *Writer) Len() int { return 64*len(w.words) + int(w.count) }

// Bits writes the low n bits of v, where n is below 64.
func (w *Writer) Bits(v uint64, n int) { w.put(v&(1<<(n&63)-1), uint(n)) }

// put writes v, which fits in n bits, where n is below 64.
func (w *Writer) put(v uint64, n uint) {
	w.count += n
	if w.count < 64 {
		w.pending = w.pending<<(n&63) | v
		return
	}
	w.count -= 64
	w.words = append(w.words, w.pending<<((n-w.count)&63)|v>>(w.count&63))
	w.pending = v
}

// Flag writes one bit, and returns it.
func (w *Writer) Flag(on bool) bool {
	var bit uint64
	if on {
		bit = 1
	}
	w.put(bit, 1)
	return on
}

// Uint writes v, which is below 2^62, in the exponential Golomb code of order
// k: values below 2^k take k+1 bits, and each doubling takes two more.
func (w *Writer) Uint(v uint64, k int) {
	v += 1 << k
	n := mathbits.Len64(v)
	if total := 2*n - k - 1; total < 64 {
		w.put(v, uint(total))
		return
	}
	w.put(0, uint(n-k-1))
	w.put(v, uint(n))
}

// IntLen returns how many bits Int would write.
func IntLen(v int64, k int) int { return 2*mathbits.Len64(zigzag(v)+1<<k) - k - 1 }

// Int writes a signed value with zigzag encoding: 0, -1, 1, -2, 2 and so on are written as Uint writes 0, 1, 2, 3, 4.
func (w *Writer) Int(v int64, k int) { w.Uint(zigzag(v), k) }

// Wide writes any signed value as its length and then its bits, which suits
// values whose size is unknown.
func (w *Writer) Wide(v int64) {
	u := zigzag(v)
	n := mathbits.Len64(u)
	w.Uint(uint64(n), wideOrder)
	w.Bits(u, max(0, n-1))
}

// Append writes all of another stream.
func (w *Writer) Append(other *Writer) {
	for _, word := range other.words {
		w.put(word>>32, 32)
		w.Bits(word, 32)
	}
	w.Bits(other.pending, int(other.count))
}

// AppendTo appends the stream to dst, padded with zeros to a whole byte.
func (w *Writer) AppendTo(dst []byte) []byte {
	for _, word := range w.words {
		dst = binary.BigEndian.AppendUint64(dst, word)
	}
	end := len(dst) + int(w.count+7)/8
	return binary.BigEndian.AppendUint64(dst, w.pending<<(64-w.count))[:end]
}

// Arena keeps many short streams in one piece of memory.
type Arena struct{ words []uint64 }

// Keep returns a copy of a stream, which lasts until the next Reset.
func (a *Arena) Keep(w *Writer) Writer {
	from := len(a.words)
	a.words = append(a.words, w.words...)
	return Writer{words: slices.Clip(a.words[from:]), pending: w.pending, count: w.count}
}

// Reset frees all that was kept.
func (a *Arena) Reset() { a.words = a.words[:0] }

// wideOrder is the Golomb order of the length that Wide writes.
const wideOrder = 2

func zigzag(v int64) uint64   { return uint64(v<<1) ^ uint64(v>>63) }
func unzigzag(u uint64) int64 { return int64(u>>1) ^ -int64(u&1) }

// ErrMalformed reports a stream that no Writer made.
var ErrMalformed = errors.New("malformed bit stream")

// Reader reads what a Writer wrote. After a fault it returns zeros and Failed is true.
type Reader struct {
	data   []byte
	at     int
	failed bool
}

// NewReader returns a reader at the start of data.
func NewReader(data []byte) Reader { return Reader{data: data} }

// Failed reports whether a read has run past the end or met an impossible code.
func (r *Reader) Failed() bool { return r.failed }

// Left returns how many bits have not been read.
func (r *Reader) Left() int { return 8*len(r.data) - r.at }

// Close returns ErrMalformed if a read failed or more than padding is left.
func (r *Reader) Close() error {
	left := r.Left()
	if r.failed || left > 7 || r.Bits(left) != 0 {
		return ErrMalformed
	}
	return nil
}

// Bits reads n bits.
func (r *Reader) Bits(n int) uint64 {
	if r.failed || r.at+n > 8*len(r.data) {
		r.failed = true
		return 0
	}
	var v uint64
	for n > 0 {
		left := 8 - r.at&7
		take := min(n, left)
		v = v<<take | uint64(r.data[r.at>>3]>>(left-take))&(1<<take-1)
		r.at += take
		n -= take
	}
	return v
}

// Flag reads one bit.
func (r *Reader) Flag() bool { return r.Bits(1) == 1 }

// Uint reads what Writer.Uint wrote with the same k.
func (r *Reader) Uint(k int) uint64 {
	n := k
	for !r.Flag() {
		n++
		if r.failed || n > 62 {
			r.failed = true
			return 0
		}
	}
	return (1<<n | r.Bits(n)) - 1<<k
}

// Int reads what Writer.Int wrote with the same k.
func (r *Reader) Int(k int) int64 { return unzigzag(r.Uint(k)) }

// Wide reads what Writer.Wide wrote.
func (r *Reader) Wide() int64 {
	n := r.Uint(wideOrder)
	if n > 64 {
		r.failed = true
	}
	if n == 0 || r.failed {
		return 0
	}
	return unzigzag(1<<(n-1) | r.Bits(int(n-1)))
}
