package round

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
	"github.com/vfc-arcade/arcade/vfcnet/internal/fields"
)

// writeRow writes the difference between two rows. A held row of nil stands for zeros and empty collections.
// Each field has a flag that says whether it has changed. Then comes its difference, or a collection's edits.
func writeRow(w *bits.Writer, shape fields.Shape, held, next []int64) {
	heldRest := held[min(shape.Fields, len(held)):]
	nextRest := next[shape.Fields:]
	collections := shape.Collections
	for i, n := range next[:shape.Fields] {
		var before int64
		if held != nil {
			before = held[i]
		}
		if len(collections) == 0 || collections[0].Index != i {
			if w.Flag(n != before) {
				w.Wide(n - before)
			}
			continue
		}
		c := &collections[0]
		collections = collections[1:]
		var from, to [][]int64
		from, heldRest = c.Split(heldRest, before)
		to, nextRest = c.Split(nextRest, n)
		if w.Flag(!slices.EqualFunc(from, to, slices.Equal)) {
			writeEdits(w, c, from, to)
		}
	}
}

// writeEdits writes the edits that turn one list of elements into another. Each begins with one
// more than the number of elements that it leaves as they are, and a 0 there ends the list.
func writeEdits(w *bits.Writer, c *fields.Collection, from, to [][]int64) {
	for {
		kept := commonPrefix(from, to)
		from = from[kept:]
		to = to[kept:]
		if len(from) == 0 && len(to) == 0 {
			w.Uint(0, gapOrder)
			return
		}
		w.Uint(uint64(kept+1), gapOrder)
		e := nextEdit(c.KeyFields, from, to)
		switch {
		case w.Flag(e == changeOne):
			writeRow(w, c.Element, from[0], to[0])
		case w.Flag(e.inserted > 0):
			w.Uint(uint64(e.inserted-1), 0)
			for _, element := range to[:e.inserted] {
				writeRow(w, c.Element, nil, element)
			}
		default:
			w.Uint(uint64(e.removed-1), 0)
		}
		from = from[e.removed:]
		to = to[e.inserted:]
	}
}

// updateRow applies what writeRow wrote to a record's row. A row with no collections is changed in place.
func (d *Decoder[R]) updateRow(record *Record) {
	shape := d.Format.Kinds[record.Kind].shape()
	if len(shape.Collections) > 0 {
		record.Fields = d.appendRow(make([]int64, 0, len(record.Fields)), shape, record.Fields)
		return
	}
	for i := range record.Fields {
		if d.r.Flag() {
			record.Fields[i] += d.r.Wide()
		}
	}
}

// appendRow reads what writeRow wrote, and appends the new row to dst. The row is complete even if the round is invalid.
func (d *Decoder[R]) appendRow(dst []int64, shape fields.Shape, held []int64) []int64 {
	start := len(dst)
	dst = append(dst, make([]int64, shape.Fields)...)
	heldRest := held[copy(dst[start:], held):]
	collections := shape.Collections
	for i := range shape.Fields {
		changed := d.r.Flag()
		if len(collections) == 0 || collections[0].Index != i {
			if changed {
				dst[start+i] += d.r.Wide()
			}
			continue
		}
		c := &collections[0]
		collections = collections[1:]
		var elements [][]int64
		elements, heldRest = c.Split(heldRest, dst[start+i])
		if changed {
			elements = d.readEdits(c, elements)
		}
		dst[start+i] = int64(len(elements))
		for _, element := range elements {
			dst = append(dst, element...)
		}
	}
	return dst
}

// readEdits reads what writeEdits wrote, and returns the new list of elements.
func (d *Decoder[R]) readEdits(c *fields.Collection, from [][]int64) (to [][]int64) {
	for d.ok() {
		gap := d.atMost(d.r.Uint(gapOrder), len(from)+1)
		if gap == 0 {
			break
		}
		to = append(to, from[:gap-1]...)
		from = from[gap-1:]
		switch {
		case d.r.Flag():
			if d.require(len(from) > 0) {
				to = append(to, d.appendRow(nil, c.Element, from[0]))
				from = from[1:]
			}
		case d.r.Flag():
			count := 1 + d.readCount(c.Max)
			for ; count > 0 && d.require(len(to) < c.Max); count-- {
				to = append(to, d.appendRow(nil, c.Element, nil))
			}
		default:
			count := 1 + d.readCount(c.Max)
			if d.require(count <= len(from)) {
				from = from[count:]
			}
		}
	}
	if !d.require(len(to)+len(from) <= c.Max) {
		return nil
	}
	return append(to, from...)
}
