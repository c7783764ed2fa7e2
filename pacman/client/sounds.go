package client

import (
	"github.com/vfc-arcade/arcade/engine/sound"
)

var (
	// chompSounds go round a little tune, one note to a dot.
	chompSounds = [...]*sound.Effect{pluck(392), pluck(523), pluck(440), pluck(587)}
	pelletSound = sound.NewEffect(
		sound.Tone{Wave: sound.Saw, From: 110, To: 880, Attack: 0.04, Length: 0.55, Gain: 0.24},
		sound.Tone{From: 220, To: 1760, Attack: 0.04, Length: 0.55, Gain: 0.22})
	// threatSound is a rival's pellet.
	threatSound = sound.Jingle(sound.Saw, 0.25, 0.11, 196, 185, 196, 185)
	fruitSound  = sound.Jingle(sound.Sine, 0.4, 0.055, 784, 988, 1175, 1568)
	gulpSound   = sound.NewEffect(
		sound.Tone{From: 520, To: 110, Length: 0.12, Gain: 0.45},
		sound.Tone{Wave: sound.Square, From: 330, To: 1320, Delay: 0.09, Length: 0.25, Gain: 0.25})
	caughtSound = sound.NewEffect(
		sound.Tone{Wave: sound.Noise, From: 3000, To: 200, Length: 0.35, Gain: 0.4},
		sound.Tone{Wave: sound.Saw, From: 620, To: 55, Length: 0.8, Gain: 0.3})
	spawnSound = sound.Jingle(sound.Sine, 0.28, 0.07, 392, 523, 784)
	bonusSound = sound.Jingle(sound.Square, 0.2, 0.09, 587, 740, 880, 740, 1175)
	beepSound  = sound.NewEffect(sound.Tone{From: 1320, Length: 0.16, Gain: 0.3})
)

func pluck(pitch float64) *sound.Effect {
	return sound.NewEffect(sound.Tone{From: pitch * 1.3, To: pitch, Length: 0.09, Gain: 0.22})
}
