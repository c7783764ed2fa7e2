package vfcnet

import (
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/fields"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// Before format 3, a time.Time took no place in a row. The functions here let such a recording replay.

// addZeroTimes returns a recorded act's numbers as they are laid out now.
func addZeroTimes(w *World, a wire.Act) []int64 {
	switch {
	case opcode(a.Verb) == opInput && w.game.Input != nil:
		return withZeroTimes(w.game.Input.fields(), a.Fields)
	case opcode(a.Verb) == opEdit && len(a.Fields) >= changeHead && w.game.writable(int(a.Fields[2])) != nil:
		withoutOwner := w.kinds[a.Fields[2]].fields[1:]
		return slices.Concat(a.Fields[:changeHead], withZeroTimes(withoutOwner, a.Fields[changeHead:]))
	}
	return a.Fields
}

func withZeroTimes(layout []fields.Field, row []int64) []int64 {
	for i, f := range layout {
		if f.Time && i < len(row) {
			row = slices.Insert(row, i, 0)
		}
	}
	return row
}

// untimedDigest is the world's digest without its times.
func (w *World) untimedDigest() int64 {
	return w.digestOf(func(o *primary) []int64 {
		row := o.row
		for i, f := range slices.Backward(w.kinds[o.kind].fields) {
			if f.Time && i < len(row) {
				row = slices.Delete(row, i, i+1)
			}
		}
		return row
	})
}
