package sound

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

// The format tags of WAV files.
const (
	wavInteger    = 1
	wavFloat      = 3
	wavExtensible = 0xfffe // the real tag starts the GUID at byte 24 of the format chunk
)

const wavAdvice = "save it as a WAV file with 16-bit PCM"

var errWAVHeader = errors.New("the WAV file ends before its samples start")

// ParseWAV returns the effect in a WAV file: mono or stereo, at any rate that [Format] allows, with integers
// of 8, 16, 24 or 32 bits or floats of 32 or 64. Any other file is an error. For music, use [NewWAVStream].
func ParseWAV(file []byte) (*Effect, error) {
	source := bytes.NewReader(file)
	format, length, err := readWAVHeader(source)
	if err != nil {
		return nil, err
	}
	effect := &Effect{rate: format.Rate}
	pcm := newPCMReader(source, format, length)
	for ended := false; !ended; {
		// At the end this gives a silent frame, which the last sample is interpolated towards.
		next, err := pcm.next()
		ended = errors.Is(err, io.EOF)
		if err != nil && !ended {
			return nil, err
		}
		effect.samples = append(effect.samples, next.left)
		if format.Channels == 2 {
			effect.rightSamples = append(effect.rightSamples, next.right)
		}
	}
	return effect, nil
}

// readWAVHeader reads up to the first sample. It returns the samples' length in bytes, or unknownLength.
func readWAVHeader(file io.Reader) (format Format, length int64, err error) {
	var start [12]byte
	if _, err := io.ReadFull(file, start[:]); err != nil {
		return Format{}, 0, headerError(err)
	}
	if string(start[:4]) != "RIFF" || string(start[8:]) != "WAVE" {
		return Format{}, 0, fmt.Errorf("the file starts with %q, not as a plain WAV file does: %s", start[:4], wavAdvice)
	}
	for {
		var header [8]byte
		if _, err := io.ReadFull(file, header[:]); err != nil {
			return Format{}, 0, headerError(err)
		}
		name := string(header[:4])
		size := int64(binary.LittleEndian.Uint32(header[4:]))
		if name == "data" {
			length, err = dataLength(format, size)
			return format, length, err
		}
		var body [40]byte // the longest format chunk that can be played
		kept := body[:min(size, int64(len(body)))]
		if _, err := io.ReadFull(file, kept); err != nil {
			return Format{}, 0, headerError(err)
		}
		// A chunk is padded to an even size.
		if _, err := io.CopyN(io.Discard, file, size+size%2-int64(len(kept))); err != nil {
			return Format{}, 0, headerError(err)
		}
		if name == "fmt " {
			format, err = parseWAVFormat(kept)
			if err != nil {
				return Format{}, 0, err
			}
		}
	}
}

func headerError(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errWAVHeader
	}
	return fmt.Errorf("reading the WAV file: %w", err)
}

// dataLength checks the size of the data chunk.
func dataLength(format Format, size int64) (int64, error) {
	// A program that writes to a pipe cannot go back to fill in the size, and states about 2 or 4 GiB.
	const leastPlaceholder = 0x7fff0000
	switch {
	case format.Channels == 0:
		return 0, errors.New("the WAV file has no format chunk before its samples: " + wavAdvice)
	case size == 0:
		return 0, errors.New("the WAV file has no samples")
	case size >= leastPlaceholder:
		return unknownLength, nil
	case size%int64(format.Channels*sampleBytes[format.Encoding]) != 0:
		return 0, errors.New("the WAV file is damaged: it ends in the middle of a sample")
	}
	return size, nil
}

func parseWAVFormat(chunk []byte) (Format, error) {
	if len(chunk) < 16 {
		return Format{}, errors.New("the WAV file is damaged: its format chunk is too short")
	}
	field := func(at int) int { return int(binary.LittleEndian.Uint16(chunk[at:])) }
	tag := field(0)
	if tag == wavExtensible && len(chunk) >= 26 {
		tag = field(24)
	}
	if tag != wavInteger && tag != wavFloat {
		return Format{}, fmt.Errorf("the WAV file is compressed (format %#x): %s", tag, wavAdvice)
	}
	encodings := map[int]Encoding{1: Uint8, 2: Int16, 3: Int24, 4: Int32}
	if tag == wavFloat {
		encodings = map[int]Encoding{4: Float32, 8: Float64}
	}
	bits := field(14)
	size := (bits + 7) / 8 // Samples of 12 or 20 bits fill the top of whole bytes.
	encoding, ok := encodings[size]
	if !ok {
		return Format{}, fmt.Errorf("the WAV file has samples of %d bits: %s", bits, wavAdvice)
	}
	format := Format{Rate: int(binary.LittleEndian.Uint32(chunk[4:])), Channels: field(2), Encoding: encoding}
	if err := format.check(); err != nil {
		return Format{}, err
	}
	if frameSize := field(12); frameSize != size*format.Channels {
		return Format{}, fmt.Errorf("the WAV file has frames of %d bytes for %d × %d bits: %s", frameSize, format.Channels, bits, wavAdvice)
	}
	return format, nil
}
