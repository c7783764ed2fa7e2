package sound

import (
	"encoding/binary"
	"io"
	"math"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/engine/internal/mixer"
)

// testMixer mixes on request. The tests in e2e/artwork listen to the real one.
type testMixer struct {
	rate    int
	players []*testPlayer
}

type testPlayer struct {
	source  io.Reader
	gain    float64
	playing bool
}

func (p *testPlayer) Play()                  { p.playing = true }
func (p *testPlayer) Pause()                 { p.playing = false }
func (p *testPlayer) IsPlaying() bool        { return p.playing }
func (p *testPlayer) SetVolume(gain float64) { p.gain = gain }

func (m *testMixer) Rate() int          { return m.rate }
func (m *testMixer) State() mixer.State { return mixer.Ready }

func (m *testMixer) NewPlayer(source io.Reader, _ time.Duration) mixer.Player {
	player := &testPlayer{source: source, gain: 1}
	m.players = append(m.players, player)
	return player
}

// mix returns the next frames, without masterGain: left, right, left and so on.
func (m *testMixer) mix(frames int) []float64 {
	sums := make([]float64, 2*frames)
	for _, p := range m.players {
		if !p.playing {
			continue
		}
		stored := make([]byte, frames*mixer.FrameBytes)
		_, err := io.ReadFull(p.source, stored)
		p.playing = err == nil
		for i := range sums {
			sums[i] += p.gain * float64(math.Float32frombits(binary.LittleEndian.Uint32(stored[4*i:]))) / masterGain
		}
	}
	return sums
}

func (m *testMixer) expect(t *testing.T, what string, want ...float64) {
	t.Helper()
	for i, got := range m.mix(len(want) / 2) {
		if !(math.Abs(got-want[i]) < 0.001) {
			t.Fatalf("%s: channel %d of frame %d is %.4f, want %.4f", what, i%2, i/2, got, want[i])
		}
	}
}

func testSpeaker(rate int) (*Speaker, *testMixer) {
	m := &testMixer{rate: rate}
	return newSpeaker(m), m
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
