package wasm

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"
)

// The parts of WebAssembly's binary format that a data section uses.
const (
	moduleHeaderBytes = 8
	dataSectionID     = 11
	opI32Const        = 0x41
	opEnd             = 0x0b
)

// maxMergedGap is the longest run of zeros, in bytes, that is written out to join two segments.
const maxMergedGap = 4096

// segment is a part of a program's initial memory. The memory between segments is zero.
type segment struct {
	address int
	data    []byte
}

// mergeDataSegments returns a program with the same initial memory, in fewer segments. Go's linker starts a
// new segment after each run of eight zeros, up to 100,000 times. That shortens the plain file, but zeros
// compress far better than the segments' addresses. A program with any other layout is returned as it is.
func mergeDataSegments(program []byte) []byte {
	module := cursor{rest: program}
	module.take(moduleHeaderBytes)
	for len(module.rest) > 0 {
		before := program[:len(program)-len(module.rest)]
		id := module.number()
		body := module.take(module.number())
		if id != dataSectionID {
			continue
		}
		segments, ok := readSegments(body)
		if !ok {
			break
		}
		merged := encodeSegments(mergeSegments(segments))
		return slices.Concat(before, binary.AppendUvarint([]byte{dataSectionID}, uint64(len(merged))), merged, module.rest)
	}
	return program
}

// readSegments returns a data section's segments by address. It fails unless each has a constant address of its own.
func readSegments(section []byte) (segments []segment, ok bool) {
	c := cursor{rest: section}
	for range c.number() {
		memory := c.number()
		opening := c.number()
		address := c.number() // It is signed, but never negative.
		closing := c.number()
		if memory != 0 || opening != opI32Const || closing != opEnd {
			return nil, false
		}
		segments = append(segments, segment{address: address, data: c.take(c.number())})
	}
	slices.SortFunc(segments, func(a, b segment) int { return cmp.Compare(a.address, b.address) })
	end := 0
	for _, s := range segments {
		if s.address < end {
			return nil, false
		}
		end = s.address + len(s.data)
	}
	return segments, !c.failed && len(c.rest) == 0
}

func mergeSegments(sorted []segment) (merged []segment) {
	end := 0
	for _, s := range sorted {
		if len(merged) == 0 || s.address-end > maxMergedGap {
			merged = append(merged, segment{address: s.address})
			end = s.address
		}
		last := &merged[len(merged)-1]
		last.data = append(last.data, make([]byte, s.address-end)...)
		last.data = append(last.data, s.data...)
		end = s.address + len(s.data)
	}
	return merged
}

func encodeSegments(segments []segment) []byte {
	section := binary.AppendUvarint(nil, uint64(len(segments)))
	for _, s := range segments {
		section = append(section, 0, opI32Const)
		section = binary.AppendUvarint(section, uint64(s.address))
		if last := len(section) - 1; section[last]&0x40 != 0 { // That bit would be read as a minus sign.
			section[last] |= 0x80
			section = append(section, 0)
		}
		section = append(section, opEnd)
		section = binary.AppendUvarint(section, uint64(len(s.data)))
		section = append(section, s.data...)
	}
	return section
}

// cursor reads a module. After a failure it has nothing left, and returns zero values.
type cursor struct {
	rest   []byte
	failed bool
}

// number reads an unsigned LEB128 number.
func (c *cursor) number() int {
	value, size := binary.Uvarint(c.rest)
	if size <= 0 || value > math.MaxInt32 {
		*c = cursor{failed: true}
		return 0
	}
	c.rest = c.rest[size:]
	return int(value)
}

func (c *cursor) take(size int) []byte {
	if size > len(c.rest) {
		*c = cursor{failed: true}
		return nil
	}
	taken := c.rest[:size]
	c.rest = c.rest[size:]
	return taken
}
