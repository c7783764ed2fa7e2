package sound

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

// steps is 16-bit PCM: a quarter, a half and minus a half.
const steps = "\x00\x20\x00\x40\x00\xc0"

func monoStream(t *testing.T, pcm io.Reader) *Stream {
	t.Helper()
	stream, err := NewStream(pcm, Format{Rate: 8000, Channels: 1})
	must(t, err)
	return stream
}

func TestAStreamPlaysOnceFromAnyReader(t *testing.T) {
	speaker, m := testSpeaker(8000)
	stream := monoStream(t, iotest.OneByteReader(strings.NewReader(steps)))
	if err := stream.Loop(speaker); err == nil || !strings.Contains(err.Error(), "io.Seeker") {
		t.Errorf("looping a reader that cannot seek: %v", err)
	}
	stream.Play(speaker)
	stream.Play(speaker)
	m.expect(t, "once", 0.25, 0.25, 0.5, 0.5, -0.5, -0.5, 0, 0)
	if stream.Playing() || stream.Err() != nil {
		t.Errorf("at its end, playing is %v and the error %v", stream.Playing(), stream.Err())
	}
}

func TestALoopHasNoGapAndFollowsBothVolumes(t *testing.T) {
	speaker, m := testSpeaker(16000)
	stream := monoStream(t, strings.NewReader(steps))
	must(t, stream.Loop(speaker))
	turn := func(what string, gain float64) {
		var want []float64
		for _, sample := range []float64{0.25, 0.375, 0.5, 0, -0.5, -0.125} {
			want = append(want, gain*sample, gain*sample)
		}
		m.expect(t, what, want...)
	}
	turn("at first", 1)
	stream.SetVolume(0.5)
	turn("at half its volume", 0.25)
	speaker.SetStreamVolume(0)
	turn("muted", 0)
	speaker.SetStreamVolume(0.5)
	turn("at half of both", 0.0625)
	if !stream.Playing() {
		t.Error("the loop has ended")
	}
	stream.Stop()
	turn("stopped", 0)
	if n, _ := m.players[0].source.Read(make([]byte, 64)); n > 0 || len(speaker.tracks) > 0 {
		t.Errorf("a stopped stream gave %d bytes, and its speaker has %d tracks", n, len(speaker.tracks))
	}
}

func TestAnEmptyLoopEnds(t *testing.T) {
	speaker, m := testSpeaker(8000)
	stream := monoStream(t, strings.NewReader(""))
	must(t, stream.Loop(speaker))
	m.expect(t, "nothing", 0, 0)
	if stream.Playing() {
		t.Error("it plays on")
	}
}

func TestAReadersErrorEndsOnlyItsStream(t *testing.T) {
	speaker, m := testSpeaker(8000)
	broken := errors.New("the disk is gone")
	stream := monoStream(t, io.MultiReader(strings.NewReader(steps[:2]), iotest.ErrReader(broken)))
	stream.Play(speaker)
	monoStream(t, strings.NewReader(steps)).Play(speaker)
	m.expect(t, "both", 0.5, 0.5, 0.5, 0.5, -0.5, -0.5)
	if !errors.Is(stream.Err(), broken) || stream.Playing() {
		t.Errorf("playing is %v and the error %v", stream.Playing(), stream.Err())
	}
}
