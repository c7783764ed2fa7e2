package client

import (
	"github.com/vfc-arcade/arcade/engine/sound"
)

var (
	selectSound = sound.NewEffect(sound.Tone{From: 740, To: 990, Length: 0.07, Gain: 0.2})
	buttonSound = sound.NewEffect(sound.Tone{Wave: sound.Square, From: 620, Length: 0.05, Gain: 0.13})
	moveSound   = sound.Jingle(sound.Sine, 0.25, 0.05, 587, 784)
	chargeSound = sound.Jingle(sound.Saw, 0.17, 0.05, 294, 440, 587)
	refuseSound = sound.Jingle(sound.Square, 0.16, 0.09, 165, 131)
	readySound  = sound.Jingle(sound.Sine, 0.2, 0.06, 659, 988)
	builtSound  = sound.Jingle(sound.Sine, 0.3, 0.08, 392, 523, 659, 784)
	markerSound = sound.Jingle(sound.Sine, 0.3, 0.1, 1175, 880, 1175)
	alertSound  = sound.Jingle(sound.Saw, 0.22, 0.14, 622, 466, 622, 466)
	defeatSound = sound.Jingle(sound.Saw, 0.25, 0.16, 392, 311, 262, 196)
	rifleSound  = sound.NewEffect(sound.Tone{Wave: sound.Square, From: 1100, To: 350, Length: 0.06, Gain: 0.08})
	lanceSound  = sound.NewEffect(sound.Tone{Wave: sound.Saw, From: 1900, To: 240, Length: 0.18, Gain: 0.11})
	cannonSound = sound.NewEffect(
		sound.Tone{Wave: sound.Noise, From: 1400, To: 150, Length: 0.2, Gain: 0.22},
		sound.Tone{From: 130, To: 50, Length: 0.2, Gain: 0.3},
	)
	deathSound = sound.NewEffect(sound.Tone{Wave: sound.Noise, From: 2400, To: 200, Length: 0.3, Gain: 0.25})
	ruinSound  = sound.NewEffect(
		sound.Tone{Wave: sound.Noise, From: 1200, To: 60, Length: 1.1, Gain: 0.5},
		sound.Tone{From: 90, To: 30, Length: 0.9, Gain: 0.4},
	)
)
