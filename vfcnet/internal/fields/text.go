package fields

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
	"unsafe"
)

const (
	// TextStep is the Step of each field that holds a part of a string.
	TextStep = -1
	// partBytes is how much of a string one field holds, first byte highest: as much as any language's numbers can.
	partBytes = 6
	// maxText is the most bytes that a string may be declared to hold.
	maxText = 4096
)

func (c *Codec[T]) addText(f Field) error {
	if f.most == 0 {
		return fmt.Errorf("field %s is a string, so it needs a tag such as `vfc:\"bytes=40\"`", f.Name)
	}
	name := f.Name
	for f.part = 0; f.part < f.parts(); f.part++ {
		f.Name = name + "[" + strconv.Itoa(f.part) + "]"
		f.Step = TextStep
		c.Fields = append(c.Fields, f)
	}
	return nil
}

func (f *Field) parts() int { return (f.most + partBytes - 1) / partBytes }

// partOf returns the field's part of a string, which is cut between characters if it is too long.
func (f *Field) partOf(text string) (n int64) {
	end := min(len(text), f.most)
	for end > 0 && end < len(text) && !utf8.RuneStart(text[end]) {
		end--
	}
	for i := f.part * partBytes; i < (f.part+1)*partBytes; i++ {
		n <<= 8
		if i < end {
			n |= int64(text[i])
		}
	}
	return n
}

// textOf returns the string that begins a row, at its first field.
func (f *Field) textOf(row []int64) string {
	text := make([]byte, 0, 64)
	for _, n := range row[:min(len(row), f.parts())] {
		for shift := 8 * (partBytes - 1); shift >= 0; shift -= 8 {
			text = append(text, byte(n>>shift))
		}
	}
	before, _, _ := strings.Cut(string(text), "\x00")
	return strings.ToValidUTF8(before, "\uFFFD")
}

// Check returns an error if a value has a string that would not arrive whole.
func (c *Codec[T]) Check(value *T) error {
	for i := range c.Fields {
		f := &c.Fields[i]
		if f.Step != TextStep || f.part > 0 {
			continue
		}
		name := strings.TrimSuffix(f.Name, "[0]")
		text := *(*string)(unsafe.Add(unsafe.Pointer(value), f.offset))
		switch {
		case len(text) > f.most:
			return fmt.Errorf("%s has %d bytes, and holds %d", name, len(text), f.most)
		case !utf8.ValidString(text) || strings.Contains(text, "\x00"):
			return fmt.Errorf("%s is not UTF-8 text", name)
		}
	}
	return nil
}
