package sound

import (
	"encoding/binary"
	"io"
	"math"

	"github.com/vfc-arcade/arcade/engine/internal/mixer"
)

// voice streams an effect as stereo float32.
type voice struct {
	samples      []float32
	rightSamples []float32 // nil in mono
	at, speed    float64
	left, right  float64
}

func (v *voice) Read(out []byte) (int, error) {
	n := 0
	for ; n+mixer.FrameBytes <= len(out); n += mixer.FrameBytes {
		i := int(v.at)
		if i+1 >= len(v.samples) {
			return n, io.EOF
		}
		left := interpolate(v.samples[i], v.samples[i+1], v.at-float64(i))
		right := left
		if v.rightSamples != nil {
			right = interpolate(v.rightSamples[i], v.rightSamples[i+1], v.at-float64(i))
		}
		putFrame(out[n:], left*v.left, right*v.right)
		v.at += v.speed
	}
	return n, nil
}

func interpolate(from, to float32, share float64) float64 {
	return float64(from) + float64(to-from)*share
}

// putFrame writes one frame for the mixer, scaled by masterGain.
func putFrame(out []byte, left, right float64) {
	binary.LittleEndian.PutUint32(out, math.Float32bits(float32(masterGain*left)))
	binary.LittleEndian.PutUint32(out[4:], math.Float32bits(float32(masterGain*right)))
}
