package sound

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
)

// Encoding is how one sample is stored. All are little-endian.
type Encoding uint8

// The encodings. Floats run from -1 to 1, and are clipped to that.
const (
	Int16 Encoding = iota
	Uint8
	Int24
	Int32
	Float32
	Float64
)

var sampleBytes = [...]int{Int16: 2, Uint8: 1, Int24: 3, Int32: 4, Float32: 4, Float64: 8}

// maxRate bounds the work that a damaged header can cause.
const maxRate = 768_000

// Format describes PCM data. In stereo, each left sample is followed by a right one.
type Format struct {
	Rate     int // samples a second in each channel, up to 768,000
	Channels int // 1 or 2
	Encoding Encoding
}

func (f Format) check() error {
	switch {
	case f.Channels != 1 && f.Channels != 2:
		return fmt.Errorf("the sound has %d channels: only mono and stereo can be played", f.Channels)
	case f.Rate < 1 || f.Rate > maxRate:
		return fmt.Errorf("the sound's sample rate is %d: it must be from 1 to %d", f.Rate, maxRate)
	case int(f.Encoding) >= len(sampleBytes):
		return fmt.Errorf("the sound's encoding is %d, which is not one of package sound's", f.Encoding)
	}
	return nil
}

func (e Encoding) decode(b []byte) float64 {
	switch e {
	case Uint8:
		return (float64(b[0]) - 128) / 128
	case Int24:
		return float64(int32(b[0])<<8|int32(b[1])<<16|int32(b[2])<<24) / (1 << 31)
	case Int32:
		return float64(int32(binary.LittleEndian.Uint32(b))) / (1 << 31)
	case Float32:
		return float64(math.Float32frombits(binary.LittleEndian.Uint32(b)))
	case Float64:
		return math.Float64frombits(binary.LittleEndian.Uint64(b))
	default:
		return float64(int16(binary.LittleEndian.Uint16(b))) / (1 << 15)
	}
}

// frame is one moment of sound. In mono, both channels are the same.
type frame struct{ left, right float32 }

// unknownLength is the length of PCM data that goes on to the end of its reader.
const unknownLength = -1

// pcmReader decodes PCM data.
type pcmReader struct {
	source *bufio.Reader
	format Format
	length int64 // bytes, or unknownLength
	read   int64 // bytes
	buffer [16]byte
}

func newPCMReader(source io.Reader, format Format, length int64) *pcmReader {
	return &pcmReader{source: bufio.NewReader(source), format: format, length: length}
}

// next returns the next frame, or io.EOF after the last.
func (r *pcmReader) next() (frame, error) {
	if r.read == r.length {
		return frame{}, io.EOF
	}
	size := sampleBytes[r.format.Encoding]
	stored := r.buffer[:size*r.format.Channels]
	n, err := io.ReadFull(r.source, stored)
	r.read += int64(n)
	ended := errors.Is(err, io.EOF)
	if errors.Is(err, io.ErrUnexpectedEOF) || ended && r.length != unknownLength {
		return frame{}, fmt.Errorf("the sound is cut short after %d bytes of samples", r.read)
	}
	if err != nil {
		return frame{}, err
	}
	left := r.format.Encoding.decode(stored)
	right := r.format.Encoding.decode(stored[len(stored)-size:])
	if math.IsNaN(left) || math.IsNaN(right) {
		return frame{}, fmt.Errorf("the sound has a sample that is not a number, at byte %d of its samples", r.read-int64(n))
	}
	return frame{left: float32(max(-1, min(left, 1))), right: float32(max(-1, min(right, 1)))}, nil
}
