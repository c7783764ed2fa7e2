package sound

import (
	"encoding/binary"
	"io"
	"math"
	"testing"

	"github.com/vfc-arcade/arcade/engine/geom"
)

func TestToneHasItsPitchAndLength(t *testing.T) {
	samples := NewEffect(Tone{From: 440, Delay: 0.25, Length: 0.5, Gain: 1}).render()
	cycles, first := 0, 0
	for i := 1; i < len(samples); i++ {
		if samples[i-1] <= 0 && samples[i] > 0 {
			cycles++
			if cycles == 1 {
				first = i
			}
		}
	}
	if cycles < 219 || cycles > 221 || first/100 != sampleRate/4/100 {
		t.Errorf("%d cycles from sample %d, want 220 from a quarter of a second", cycles, first)
	}
}

func TestTonesNeitherClickNorClip(t *testing.T) {
	for _, wave := range []Wave{Sine, Square, Saw, Noise} {
		samples := NewEffect(Tone{Wave: wave, From: 3000, To: 50, Length: 0.2, Gain: 1}).render()
		peak := 0.0
		for _, s := range samples {
			peak = max(peak, math.Abs(float64(s)))
		}
		ends := math.Abs(float64(samples[0])) + math.Abs(float64(samples[len(samples)-2]))
		if peak < 0.3 || peak > 1 || ends > 0.01 {
			t.Errorf("wave %d peaks at %.2f, and starts and ends at %.3f", wave, peak, ends)
		}
	}
}

func TestPlaceIsHeard(t *testing.T) {
	energy := func(offset geom.Vec) (sums [2]float64) {
		v := voice{samples: Jingle(Sine, 1, 0.01, 440).render(), speed: 1}
		v.left, v.right = stereoGains(offset)
		stream, err := io.ReadAll(&v)
		if err != nil {
			t.Fatal(err)
		}
		for i := 0; i < len(stream); i += 4 {
			sums[i/4%2] += math.Abs(float64(math.Float32frombits(binary.LittleEndian.Uint32(stream[i:]))))
		}
		return sums
	}
	near := energy(geom.Vec{})
	left := energy(geom.V(-0.4, 0))
	far := energy(geom.V(0, 1.1))
	if near[0] != near[1] || left[0] <= 2*left[1] || left[0] >= near[0] || far != [2]float64{} {
		t.Errorf("near %v, to the left %v, out of earshot %v", near, left, far)
	}
}
