package watchdog

import (
	"errors"
	"io"
	"log"
	"math"
	"testing"
	"testing/synctest"
	"time"
)

func TestOnlyConsecutiveSlowFramesAreAnOverload(t *testing.T) {
	const s = time.Second
	for name, test := range map[string]struct {
		frames []time.Duration
		want   error
	}{
		"six slow seconds":      {[]time.Duration{2 * s, 2 * s, 2 * s}, ErrOverload},
		"a quick frame between": {[]time.Duration{2 * s, 2 * s, 0, 2 * s, 2 * s}, nil},
		"one long sleep":        {[]time.Duration{time.Hour}, nil},
		"two long sleeps":       {[]time.Duration{time.Hour, time.Hour}, ErrOverload},
	} {
		synctest.Test(t, func(t *testing.T) {
			w := New(math.MaxUint64)
			var got error
			for _, frame := range test.frames {
				got = errors.Join(w.Run(func() { <-time.After(frame) }), w.EndFrame())
			}
			if !errors.Is(got, test.want) || !errors.Is(w.Err(), test.want) {
				t.Errorf("%s: the last frame gave %v and Err gives %v, want %v", name, got, w.Err(), test.want)
			}
		})
	}
}

func TestOnlyTheFirstPanicIsCaught(t *testing.T) {
	defer log.SetOutput(log.Writer())
	log.SetOutput(io.Discard)
	w := New(math.MaxUint64)
	if err := w.Run(func() { panic("first") }); !errors.Is(err, ErrPanic) {
		t.Fatalf("the first panic gave %v", err)
	}
	defer func() {
		if cause := recover(); cause != "second" {
			t.Errorf("recovered %v, want the second panic", cause)
		}
	}()
	t.Errorf("the second panic gave %v", w.Run(func() { panic("second") }))
}
