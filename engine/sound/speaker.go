// Package sound synthesises effects and plays them, placed in stereo. With no
// sound device it stays silent, and nothing else changes.
//
// It drives Oto directly, because Ebitengine's audio package ends the game when
// there is no device.
package sound

import (
	"encoding/binary"
	"io"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"time"

	"github.com/ebitengine/oto/v3"

	"github.com/vfc-arcade/arcade/engine/geom"
)

const (
	maxVoices  = 20   // effects at once; further ones with a place are dropped
	masterGain = 0.5  // leaves headroom for a busy fight
	detune     = 0.06 // random spread in the pitch of placed effects, so that repeats sound less alike
	frameBytes = 8    // two channels of float32
)

// Speaker plays effects. The zero value is silent. It is not safe for
// concurrent use.
type Speaker struct {
	device  *oto.Context
	ready   <-chan struct{}
	playing []*oto.Player

	placed, central float64 // the gains of PlayAt and Play
}

// Open returns the machine's speaker without waiting for it. Call it once. In a
// browser, sound starts at the player's first gesture.
func Open() *Speaker {
	options := oto.NewContextOptions{SampleRate: sampleRate, ChannelCount: 2, Format: oto.FormatFloat32LE}
	if runtime.GOOS != "js" { // Browsers take only certain sizes; the default is one.
		options.BufferSize = 40 * time.Millisecond
	}
	silenceDriverErrors()
	device, ready, err := oto.NewContext(&options)
	if err != nil {
		return &Speaker{}
	}
	return &Speaker{device: device, ready: ready, placed: 1, central: 1}
}

// SetVolumes sets how loud [Speaker.PlayAt] and [Speaker.Play] are, from 0 to 1.
// The gain is the square, so that equal steps sound about equal.
func (s *Speaker) SetVolumes(placed, central float64) {
	s.placed = placed * placed
	s.central = central * central
}

// Play plays an effect in the centre.
func (s *Speaker) Play(effect *Effect) {
	if s.central > 0 && s.audible() {
		s.start(&voice{samples: effect.render(), speed: 1, left: s.central, right: s.central})
	}
}

// PlayAt plays an effect at an offset from the listener, where 1 is the hearing range:
// at a distance of 1 it has faded to nothing.
func (s *Speaker) PlayAt(effect *Effect, offset geom.Vec) {
	left, right := stereoGains(offset)
	left *= s.placed
	right *= s.placed
	if left+right > 0 && s.audible() && len(s.playing) < maxVoices {
		speed := 1 + detune*(2*rand.Float64()-1)
		s.start(&voice{samples: effect.render(), speed: speed, left: left, right: right})
	}
}

// audible reports whether the device works, and forgets finished effects.
func (s *Speaker) audible() bool {
	select {
	case <-s.ready:
		s.playing = slices.DeleteFunc(s.playing, func(p *oto.Player) bool { return !p.IsPlaying() })
		return s.device.Err() == nil
	default:
		return false
	}
}

func (s *Speaker) start(v *voice) {
	player := s.device.NewPlayer(v)
	player.SetBufferSize(sampleRate / 5 * frameBytes)
	player.Play()
	s.playing = append(s.playing, player)
}

// stereoGains returns the gain of each channel for a sound at an offset.
func stereoGains(offset geom.Vec) (left, right float64) {
	near := max(0, 1-offset.Len())
	pan := geom.Clamp(offset.X*1.6, -0.8, 0.8)
	return near * near * min(1, 1-pan), near * near * min(1, 1+pan)
}

// voice streams an effect as stereo float32.
type voice struct {
	samples     []float32
	at, speed   float64
	left, right float64
}

func (v *voice) Read(out []byte) (int, error) {
	n := 0
	for ; n+frameBytes <= len(out); n += frameBytes {
		i := int(v.at)
		if i+1 >= len(v.samples) {
			return n, io.EOF
		}
		from := float64(v.samples[i])
		to := float64(v.samples[i+1])
		sample := masterGain * (from + (to-from)*(v.at-float64(i)))
		binary.LittleEndian.PutUint32(out[n:], math.Float32bits(float32(sample*v.left)))
		binary.LittleEndian.PutUint32(out[n+4:], math.Float32bits(float32(sample*v.right)))
		v.at += v.speed
	}
	return n, nil
}
