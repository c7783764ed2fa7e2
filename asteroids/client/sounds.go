package client

import "github.com/vfc-arcade/arcade/engine/sound"

var (
	shotSound = sound.NewEffect(
		sound.Tone{Wave: sound.Square, From: 1500, To: 260, Length: 0.14, Gain: 0.22},
		sound.Tone{From: 760, To: 140, Length: 0.1, Gain: 0.2})
	saucerShotSound = sound.NewEffect(sound.Tone{Wave: sound.Saw, From: 320, To: 1100, Length: 0.18, Gain: 0.2})
	saucerSound     = sound.Jingle(sound.Sine, 0.13, 0.08, 620, 740, 620, 520)
	// thrustSound is one puff; they overlap into a rumble.
	thrustSound = sound.NewEffect(sound.Tone{Wave: sound.Noise, From: 420, Attack: 0.08, Length: 0.3, Gain: 0.22})
	jumpSound   = sound.NewEffect(
		sound.Tone{From: 160, To: 2400, Attack: 0.05, Length: 0.45, Gain: 0.35},
		sound.Tone{Wave: sound.Saw, From: 80, To: 1210, Attack: 0.05, Length: 0.45, Gain: 0.14})
	spawnSound  = sound.Jingle(sound.Sine, 0.28, 0.06, 330, 440, 660, 880)
	pickupSound = sound.Jingle(sound.Square, 0.2, 0.05, 659, 831, 988, 1319)
	waveSound   = sound.Jingle(sound.Saw, 0.2, 0.13, 220, 330, 440, 659)
	killSound   = sound.Jingle(sound.Sine, 0.3, 0.07, 1047, 1568)
	hitSound    = sound.NewEffect(sound.Tone{Wave: sound.Square, From: 2100, To: 1500, Length: 0.07, Gain: 0.15})

	smallBlastSound  = blastSound(5200, 0.25, 0.35)
	mediumBlastSound = blastSound(3000, 0.5, 0.5)
	largeBlastSound  = blastSound(1900, 0.9, 0.65)
)

// blastSound is a crack that darkens, over a thump.
func blastSound(pitch, length, gain float64) *sound.Effect {
	return sound.NewEffect(
		sound.Tone{Wave: sound.Noise, From: pitch, To: pitch / 14, Length: length, Gain: gain},
		sound.Tone{From: 60 + pitch/30, To: 34, Length: length * 0.7, Gain: gain})
}
