package sound

import (
	"math"
	"math/rand/v2"
)

// sampleRate is in samples a second.
const sampleRate = 48000

// Wave is the shape of a tone.
type Wave uint8

// The waves.
const (
	Sine Wave = iota
	Square
	Saw
	Noise // its pitch sets how bright it is
)

// Tone is one voice of an effect: a wave that slides in pitch and dies away.
type Tone struct {
	Wave     Wave
	From, To float64 // pitch in hertz at the start and at the end; if To is 0 the pitch is constant
	Delay    float64 // seconds before it starts
	Attack   float64 // seconds to reach full volume; at least 3 ms, so that it does not click
	Length   float64 // seconds
	Gain     float64 // 0 to 1
}

// Effect is a short sound: a recording from [ParseWAV], or tones that are synthesised when first played.
type Effect struct {
	tones        []Tone
	samples      []float32 // the only channel, or the left one
	rightSamples []float32 // nil in mono
	rate         int       // 0 means sampleRate
}

// NewEffect returns the sum of some tones.
func NewEffect(tones ...Tone) *Effect { return &Effect{tones: tones} }

// Jingle returns an effect that plays pitches in turn, step seconds apart.
func Jingle(wave Wave, gain, step float64, pitches ...float64) *Effect {
	tones := make([]Tone, len(pitches))
	for i, pitch := range pitches {
		tones[i] = Tone{Wave: wave, From: pitch, Delay: float64(i) * step, Length: 3 * step, Gain: gain}
	}
	return NewEffect(tones...)
}

func (e *Effect) render() []float32 {
	if e.samples == nil {
		length := 0.0
		for _, tone := range e.tones {
			length = max(length, tone.Delay+tone.Length)
		}
		e.samples = make([]float32, int(length*sampleRate)+1)
		for _, tone := range e.tones {
			tone.addTo(e.samples[int(tone.Delay*sampleRate):])
		}
	}
	return e.samples
}

func (t Tone) addTo(samples []float32) {
	count := min(len(samples), int(t.Length*sampleRate))
	pitch := t.From
	slide := 1.0
	if t.To > 0 {
		slide = math.Pow(t.To/t.From, 1/float64(count))
	}
	attack := max(t.Attack, 0.003) * sampleRate
	var phase, noise, smooth float64
	for i := range count {
		pitch *= slide
		phase += pitch / sampleRate
		if phase >= 1 {
			phase -= math.Floor(phase)
			noise = rand.Float64()*2 - 1
		}
		// A low-pass filter that follows the pitch takes the harshness off edges.
		smooth += (t.Wave.at(phase, noise) - smooth) * min(1, 24*pitch/sampleRate)
		left := 1 - float64(i)/float64(count)
		samples[i] += float32(smooth * t.Gain * min(1, float64(i)/attack) * left * left)
	}
}

func (w Wave) at(phase, noise float64) float64 {
	switch w {
	case Square:
		return math.Copysign(0.6, 0.5-phase)
	case Saw:
		return 2*phase - 1
	case Noise:
		return noise
	default:
		return math.Sin(2 * math.Pi * phase)
	}
}
