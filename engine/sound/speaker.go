// Package sound plays synthesised effects, WAV files and streams of music. Effects can
// be placed in stereo. With no sound device it stays silent, and nothing else changes.
//
// It drives Oto directly, because Ebitengine's audio package ends the game when
// there is no device. A game that also uses that package needs package ebitenaudio.
package sound

import (
	"cmp"
	"io"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/internal/mixer"
)

const (
	maxVoices  = 20   // effects at once; further ones with a place are dropped
	masterGain = 0.5  // leaves headroom for a busy fight
	detune     = 0.06 // random spread in the pitch of placed effects, so that repeats sound less alike
)

// Speaker plays effects and streams. The zero value is silent. It is not safe for
// concurrent use.
type Speaker struct {
	mixer   mixer.Mixer // nil if there is no device
	playing []mixer.Player
	tracks  []*track

	placed, central, streamed float64 // the gains of PlayAt, Play and streams
}

// track is a stream that a speaker plays.
type track struct {
	player mixer.Player
	gain   float64
}

// Open returns the machine's speaker without waiting for it. Call it once. In a
// browser, sound starts at the player's first gesture.
func Open() *Speaker { return newSpeaker(mixer.Open(sampleRate)) }

func newSpeaker(m mixer.Mixer) *Speaker {
	return &Speaker{mixer: m, placed: 1, central: 1, streamed: 1}
}

// SetVolumes sets how loud [Speaker.PlayAt] and [Speaker.Play] are, from 0 to 1.
// The gain is the square, so that equal steps sound about equal.
func (s *Speaker) SetVolumes(placed, central float64) {
	s.placed = placed * placed
	s.central = central * central
}

// SetStreamVolume is like [Speaker.SetVolumes], for every [Stream]. It also changes those that are playing.
func (s *Speaker) SetStreamVolume(volume float64) {
	s.streamed = volume * volume
	s.updateTracks()
}

// updateTracks forgets finished streams, and gives the others their volume.
func (s *Speaker) updateTracks() {
	s.tracks = slices.DeleteFunc(s.tracks, func(t *track) bool { return !t.player.IsPlaying() })
	for _, t := range s.tracks {
		t.player.SetVolume(s.streamed * t.gain)
	}
}

// Play plays an effect in the centre.
func (s *Speaker) Play(effect *Effect) {
	if s.central > 0 && s.audible() {
		s.start(effect, 1, s.central, s.central)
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
		s.start(effect, speed, left, right)
	}
}

// audible reports whether the device works, and forgets finished effects.
func (s *Speaker) audible() bool {
	s.playing = slices.DeleteFunc(s.playing, func(p mixer.Player) bool { return !p.IsPlaying() })
	return s.mixer != nil && s.mixer.State() == mixer.Ready
}

func (s *Speaker) start(effect *Effect, speed, left, right float64) {
	speed *= float64(cmp.Or(effect.rate, sampleRate)) / float64(s.mixer.Rate())
	player := s.newPlayer(&voice{samples: effect.render(), rightSamples: effect.rightSamples, speed: speed, left: left, right: right})
	player.Play()
	s.playing = append(s.playing, player)
}

// newPlayer returns a player that reads a fifth of a second ahead.
func (s *Speaker) newPlayer(source io.Reader) mixer.Player {
	return s.mixer.NewPlayer(source, time.Second/5)
}

// stereoGains returns the gain of each channel for a sound at an offset.
func stereoGains(offset geom.Vec) (left, right float64) {
	near := max(0, 1-offset.Len())
	pan := geom.Clamp(offset.X*1.6, -0.8, 0.8)
	return near * near * min(1, 1-pan), near * near * min(1, 1+pan)
}
