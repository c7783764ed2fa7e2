package sound

import (
	"bytes"
	"encoding/binary"
	"math"
	"strings"
	"testing"
)

func le16(v int) string { return string(binary.LittleEndian.AppendUint16(nil, uint16(v))) }
func le32(v int) string { return string(binary.LittleEndian.AppendUint32(nil, uint32(v))) }

func chunk(name, body string) string {
	return name + le32(len(body)) + body + strings.Repeat("\x00", len(body)%2)
}

func formatFields(tag, channels, rate, bits int) string {
	frameSize := channels * ((bits + 7) / 8)
	return le16(tag) + le16(channels) + le32(rate) + le32(rate*frameSize) + le16(frameSize) + le16(bits)
}

func formatChunk(tag, channels, rate, bits int) string {
	return chunk("fmt ", formatFields(tag, channels, rate, bits))
}

func extensibleChunk(tag, bits int) string {
	const guidEnd = "\x00\x00\x00\x00\x10\x00\x80\x00\x00\xaa\x00\x38\x9b\x71"
	return chunk("fmt ", formatFields(wavExtensible, 2, 8000, bits)+le16(22)+le16(bits)+le32(3)+le16(tag)+guidEnd)
}

func wavFile(chunks ...string) []byte { return []byte(chunk("RIFF", "WAVE"+strings.Join(chunks, ""))) }

// Each file holds a half and then minus a quarter.
func TestEveryWAVFormatSoundsTheSame(t *testing.T) {
	int16s := chunk("data", "\x00\x40\x00\xe0")
	int24s := chunk("data", "\x00\x00\x40\x00\x00\xe0")
	float32s := chunk("data", "\x00\x00\x00\x3f\x00\x00\x80\xbe")
	stereo := formatChunk(wavInteger, 2, 8000, 16)
	for name, file := range map[string][]byte{
		"8 bits":           wavFile(formatChunk(wavInteger, 2, 8000, 8), chunk("data", "\xc0\x60")),
		"16 bits":          wavFile(stereo, int16s),
		"20 bits":          wavFile(formatChunk(wavInteger, 2, 8000, 20), int24s),
		"24 bits":          wavFile(formatChunk(wavInteger, 2, 8000, 24), int24s),
		"32 bits":          wavFile(formatChunk(wavInteger, 2, 8000, 32), chunk("data", "\x00\x00\x00\x40\x00\x00\x00\xe0")),
		"float":            wavFile(formatChunk(wavFloat, 2, 8000, 32), chunk("fact", le32(1)), float32s),
		"double":           wavFile(formatChunk(wavFloat, 2, 8000, 64), chunk("data", le32(0)+"\x00\x00\xe0\x3f"+le32(0)+"\x00\x00\xd0\xbf")),
		"extensible":       wavFile(extensibleChunk(wavInteger, 24), int24s),
		"extensible float": wavFile(extensibleChunk(wavFloat, 32), float32s),
		"other chunks":     wavFile(chunk("JUNK", strings.Repeat("x", 91)), stereo, chunk("LIST", "odd"), int16s, chunk("id3 ", "a title")),
		"from a pipe":      wavFile(stereo, "data\xff\xff\xff\xff\x00\x40\x00\xe0"),
	} {
		speaker, m := testSpeaker(8000)
		effect, err := ParseWAV(file)
		must(t, err)
		speaker.Play(effect)
		m.expect(t, name, 0.5, -0.25, 0, 0, 0, 0)
		stream, err := NewWAVStream(bytes.NewReader(file))
		must(t, err)
		must(t, stream.Loop(speaker))
		m.expect(t, name+", looped", 0.5, -0.25, 0.5, -0.25, 0.5, -0.25)
	}
}

func TestAnyRateKeepsItsPitchAndLength(t *testing.T) {
	for _, rate := range []int{8000, 11000, 44100, 48000, 96000} {
		var samples strings.Builder
		for i := range rate / 10 {
			samples.WriteString(le16(int(8192 * math.Sin(2*math.Pi*100*float64(i)/float64(rate)))))
		}
		file := wavFile(formatChunk(wavInteger, 1, rate, 16), chunk("data", samples.String()))
		for _, deviceRate := range []int{44100, 48000} {
			speaker, m := testSpeaker(deviceRate)
			effect, err := ParseWAV(file)
			must(t, err)
			stream, err := NewWAVStream(bytes.NewReader(file))
			must(t, err)
			speaker.Play(effect)
			stream.Play(speaker)
			want := make([]float64, 2*deviceRate/5)
			for i := range len(want) / 2 {
				want[i] = 2 * 0.25 * math.Sin(2*math.Pi*100*float64(i/2)/float64(deviceRate))
			}
			m.expect(t, "an effect and a stream together", want...)
		}
	}
}

func TestOtherFilesGetAClearError(t *testing.T) {
	mono := formatChunk(wavInteger, 1, 8000, 16)
	data := chunk("data", "abcd")
	for want, file := range map[string][]byte{
		`starts with "RIFX"`:         append([]byte("RIFX"), wavFile(mono, data)[4:]...),
		"compressed (format 0x11)":   wavFile(formatChunk(0x11, 1, 8000, 4), data),
		"compressed (format 0x7)":    wavFile(extensibleChunk(7, 8), data),
		"6 channels":                 wavFile(formatChunk(wavInteger, 6, 8000, 16), data),
		"sample rate is 0":           wavFile(formatChunk(wavInteger, 1, 0, 16), data),
		"samples of 16 bits":         wavFile(formatChunk(wavFloat, 1, 8000, 16), data),
		"frames of 2 bytes":          wavFile(chunk("fmt ", formatFields(wavInteger, 1, 8000, 16)[:14]+le16(24)), data),
		"no format chunk":            wavFile(data, mono),
		"format chunk is too short":  wavFile(chunk("fmt ", "ab"), data),
		"no samples":                 wavFile(mono, chunk("data", "")),
		"middle of a sample":         wavFile(mono, chunk("data", "abc")),
		"cut short after 2 bytes":    wavFile(mono, "data"+le32(1000)+"ab"),
		"not a number":               wavFile(formatChunk(wavFloat, 1, 8000, 32), chunk("data", "\x00\x00\xc0\x7f")),
		"ends before its samples st": wavFile(mono, "LIST"+le32(1<<30)),
	} {
		if _, err := ParseWAV(file); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	whole := wavFile(mono, data)
	for length := range len(whole) {
		if _, err := ParseWAV(whole[:length]); err == nil {
			t.Errorf("the first %d of %d bytes pass for a file", length, len(whole))
		}
	}
}
