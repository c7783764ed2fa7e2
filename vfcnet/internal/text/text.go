// Package text decodes the files that people's editors and spreadsheets save.
package text

import (
	"bytes"
	"encoding/binary"
	"errors"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Decode returns a file's text with no byte-order mark and with "\n" between its lines.
// It reads UTF-8, UTF-16 with or without a mark, and UTF-32 with a mark. Any other byte is
// read as Windows-1252, so that different bytes still give different letters.
func Decode(data []byte) (string, error) {
	if err := refuseBinary(data); err != nil {
		return "", err
	}
	s, err := toUTF8(data)
	if err != nil {
		return "", err
	}
	s = strings.TrimRight(s, "\x00\x1a") // padding, and DOS's end-of-file mark
	if strings.Contains(s, "\x00") {
		return "", errors.New("it is not a text file; save it as UTF-8 text")
	}
	s = strings.ReplaceAll(s, "\ufeff", "") // files joined end to end have marks inside
	if strings.Contains(s, "\r") {
		s = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(s)
	}
	return s, nil
}

func refuseBinary(data []byte) error {
	switch {
	case hasPrefix(data, "PK\x03\x04"), hasPrefix(data, "\xd0\xcf\x11\xe0"):
		return errors.New("it is a workbook or an archive; save or unpack it as plain text")
	case hasPrefix(data, "\x1f\x8b"):
		return errors.New("it is compressed with gzip; unpack it first")
	case hasPrefix(data, `{\rtf`):
		return errors.New("it is rich text; save it as plain text")
	}
	return nil
}

func hasPrefix(data []byte, prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }

// toUTF8 detects the encoding, and converts the data to UTF-8.
func toUTF8(data []byte) (string, error) {
	switch {
	case hasPrefix(data, "\xff\xfe\x00\x00"):
		return fromUTF32(data, binary.LittleEndian)
	case hasPrefix(data, "\x00\x00\xfe\xff"):
		return fromUTF32(data, binary.BigEndian)
	case hasPrefix(data, "\xff\xfe"), mostlyZero(data, 1):
		return fromUTF16(data, binary.LittleEndian)
	case hasPrefix(data, "\xfe\xff"), mostlyZero(data, 0):
		return fromUTF16(data, binary.BigEndian)
	case utf8.Valid(data):
		return string(data), nil
	}
	return withWindows1252(data), nil
}

// mostlyZero detects UTF-16 with no byte-order mark. It reports whether most byte pairs near the start
// have a zero at index which (0 or 1) and not at the other, as digits and punctuation do.
func mostlyZero(data []byte, which int) bool {
	const sampled = 512 // pairs
	pairs := min(len(data)/2, sampled)
	zeros := 0
	for i := range pairs {
		if data[2*i+which] == 0 && data[2*i+1-which] != 0 {
			zeros++
		}
	}
	return 2*zeros > pairs
}

var errCutShort = errors.New("it ends in the middle of a character, so it may have been cut short")

func fromUTF16(data []byte, order binary.ByteOrder) (string, error) {
	if len(data)%2 != 0 {
		return "", errCutShort
	}
	out := make([]byte, 0, len(data)/2)
	for ; len(data) > 0; data = data[2:] {
		r := rune(order.Uint16(data))
		if utf16.IsSurrogate(r) && len(data) > 2 {
			if whole := utf16.DecodeRune(r, rune(order.Uint16(data[2:]))); whole != utf8.RuneError {
				r = whole
				data = data[2:]
			}
		}
		out = utf8.AppendRune(out, r)
	}
	return string(out), nil
}

func fromUTF32(data []byte, order binary.ByteOrder) (string, error) {
	if len(data)%4 != 0 {
		return "", errCutShort
	}
	out := make([]byte, 0, len(data)/4)
	for ; len(data) > 0; data = data[4:] {
		out = utf8.AppendRune(out, rune(order.Uint32(data)))
	}
	return string(out), nil
}

func withWindows1252(data []byte) string {
	// The letters from 0x80 to 0x9f; all other bytes are their own code points.
	special := []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ")
	out := make([]byte, 0, len(data))
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size == 1 {
			r = rune(data[0])
		}
		if size == 1 && r >= 0x80 && r < 0xa0 {
			r = special[r-0x80]
		}
		out = utf8.AppendRune(out, r)
		data = data[size:]
	}
	return string(out)
}

// Clip shortens text from a file, so that it fits in an error message.
func Clip(s string) string {
	const room = 40 // characters
	count := 0
	for i := range s {
		count++
		if count > room {
			return s[:i] + "…"
		}
	}
	return s
}
