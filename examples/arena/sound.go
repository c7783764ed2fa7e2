//go:build !js

package main

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"

	"github.com/ebitengine/oto/v3"

	"github.com/vfc-arcade/arcade/vfcnet"
)

const sampleRate = 44100

// sound is a tone that slides from one pitch to another, in hertz.
type sound struct{ from, to, seconds float64 }

var (
	shotSound  = sound{1100, 90, 0.16}
	hitSound   = sound{1900, 1900, 0.05}
	hurtSound  = sound{150, 60, 0.2}
	deathSound = sound{400, 30, 0.9}
	chimeSound = sound{700, 1500, 0.18}
)

// speaker uses Oto directly, because Ebitengine's audio package ends the game on a machine with no sound card.
type speaker struct {
	device  *oto.Context // nil if there is none
	playing []*oto.Player
}

func newSpeaker() *speaker {
	device, ready, err := oto.NewContext(&oto.NewContextOptions{SampleRate: sampleRate, ChannelCount: 2, Format: oto.FormatSignedInt16LE})
	if err != nil {
		return &speaker{}
	}
	<-ready
	return &speaker{device: device}
}

// play plays a sound at an offset from the listener, whose X is ahead and whose Y is to the right.
func (s *speaker) play(tone sound, offset vfcnet.Vec) {
	if s.device == nil || s.device.Err() != nil {
		return
	}
	pan := offset.Y / (1 + offset.Len())
	var samples []byte
	for t, phase := 0.0, 0.0; t < 1; t += 1 / (tone.seconds * sampleRate) {
		phase += 2 * math.Pi * tone.from * math.Pow(tone.to/tone.from, t) / sampleRate
		level := math.Tanh(3*math.Sin(phase)) * (1 - t) * 4000 / (1 + offset.Len()/2)
		samples = binary.LittleEndian.AppendUint16(samples, uint16(int16(level*(1-pan))))
		samples = binary.LittleEndian.AppendUint16(samples, uint16(int16(level*(1+pan))))
	}
	player := s.device.NewPlayer(bytes.NewReader(samples))
	player.Play()
	s.playing = append(slices.DeleteFunc(s.playing, func(p *oto.Player) bool { return !p.IsPlaying() }), player)
}
