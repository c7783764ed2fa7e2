package sound

import (
	"errors"
	"io"
	"sync"

	"github.com/vfc-arcade/arcade/engine/internal/mixer"
)

// feed converts a stream's PCM data to the mixer's format and rate. The mixer reads it on a goroutine of its own.
type feed struct {
	pcm       *pcmReader
	loop      io.ReadSeeker // the source of pcm; nil if the stream does not repeat
	loopStart int64

	from, to frame   // the source's frames on each side of the next frame for the mixer
	at       float64 // how far that frame is past from, in the source's frames
	step     float64 // the source's frames in one of the mixer's

	lock    sync.Mutex
	drained bool // to is the silence after the last frame
	ended   bool
	err     error
}

// Read gives no error but io.EOF, because any other would end a game that shares Ebitengine's audio context.
func (f *feed) Read(out []byte) (int, error) {
	f.lock.Lock()
	defer f.lock.Unlock()
	n := 0
	for ; n+mixer.FrameBytes <= len(out); n += mixer.FrameBytes {
		for f.at >= 1 && !f.ended {
			f.advance()
		}
		if f.ended {
			return n, io.EOF
		}
		putFrame(out[n:], interpolate(f.from.left, f.to.left, f.at), interpolate(f.from.right, f.to.right, f.at))
		f.at += f.step
	}
	return n, nil
}

// advance moves on by one of the source's frames.
func (f *feed) advance() {
	if f.drained {
		f.ended = true
		return
	}
	next, err := f.pcm.next()
	if errors.Is(err, io.EOF) && f.loop != nil {
		next, err = f.rewind()
	}
	if !errors.Is(err, io.EOF) {
		f.err = err
	}
	f.drained = err != nil
	f.from = f.to
	f.to = next
	f.at--
}

// rewind returns the first frame again.
func (f *feed) rewind() (frame, error) {
	if _, err := f.loop.Seek(f.loopStart, io.SeekStart); err != nil {
		return frame{}, err
	}
	f.pcm.source.Reset(f.loop)
	f.pcm.read = 0
	return f.pcm.next()
}

func (f *feed) stop() {
	f.lock.Lock()
	defer f.lock.Unlock()
	f.ended = true
}

func (f *feed) failure() error {
	f.lock.Lock()
	defer f.lock.Unlock()
	return f.err
}
