package sound

import (
	"errors"
	"fmt"
	"io"

	"github.com/vfc-arcade/arcade/engine/internal/mixer"
)

// Stream is a long sound, such as music, that is read while it plays. It plays once: to play it again, make a new one.
// Only the goroutine that uses its speaker may use it.
//
// Its reader is called on another goroutine, up to 0.4 seconds ahead. All other sound waits while that call
// blocks, so read from memory or a file, not from a network.
type Stream struct {
	source  io.Reader
	feed    feed
	track   track
	speaker *Speaker // nil until it plays
	started bool
}

// NewStream returns a stream of PCM data. It fails if the format cannot be played.
func NewStream(pcm io.Reader, format Format) (*Stream, error) {
	if err := format.check(); err != nil {
		return nil, err
	}
	return newStream(pcm, format, unknownLength), nil
}

// NewWAVStream returns a stream of a WAV file, of any format that [ParseWAV] reads. It reads the header at once.
func NewWAVStream(file io.Reader) (*Stream, error) {
	format, length, err := readWAVHeader(file)
	if err != nil {
		return nil, err
	}
	return newStream(file, format, length), nil
}

func newStream(source io.Reader, format Format, length int64) *Stream {
	return &Stream{source: source, feed: feed{pcm: newPCMReader(source, format, length)}, track: track{gain: 1}}
}

// Play starts the stream. It does nothing if the stream has already been started or stopped.
func (s *Stream) Play(speaker *Speaker) {
	if s.started {
		return
	}
	s.started = true
	if speaker.mixer == nil || speaker.mixer.State() == mixer.Failed {
		return
	}
	s.speaker = speaker
	s.feed.step = float64(s.feed.pcm.format.Rate) / float64(speaker.mixer.Rate())
	s.feed.at = 2 // The first two frames have yet to be read.
	s.track.player = speaker.newPlayer(&s.feed)
	s.track.player.SetVolume(speaker.streamed * s.track.gain)
	s.track.player.Play()
	speaker.updateTracks()
	speaker.tracks = append(speaker.tracks, &s.track)
}

// Loop is like [Stream.Play], but repeats the stream with no gap until [Stream.Stop].
// It fails, and plays nothing, if the stream's reader is not an [io.Seeker] or the stream has already been started.
func (s *Stream) Loop(speaker *Speaker) error {
	if s.started {
		return errors.New("the stream has already been started: make a new one")
	}
	seeker, ok := s.source.(io.ReadSeeker)
	if !ok {
		return fmt.Errorf("a stream can loop only if its reader is an io.Seeker, and %T is not", s.source)
	}
	start, err := seeker.Seek(0, io.SeekCurrent)
	if err != nil {
		return fmt.Errorf("the stream cannot loop: %w", err)
	}
	s.feed.loop = seeker
	s.feed.loopStart = start
	s.Play(speaker)
	return nil
}

// Stop ends the stream. Its reader is not called after Stop returns, so it may then be closed.
func (s *Stream) Stop() {
	s.started = true
	s.feed.stop()
	if s.speaker != nil {
		s.track.player.Pause()
		s.speaker.updateTracks()
	}
}

// SetVolume sets how loud the stream is, from 0 to 1, within the player's own volume. It starts at 1.
// The gain is the square, as in [Speaker.SetVolumes].
func (s *Stream) SetVolume(volume float64) {
	volume = max(0, min(volume, 1))
	s.track.gain = volume * volume
	if s.speaker != nil {
		s.speaker.updateTracks()
	}
}

// Playing reports whether the stream has started and not yet ended. With no sound device, it ends at once.
func (s *Stream) Playing() bool {
	return s.speaker != nil && s.speaker.mixer.State() != mixer.Failed && s.track.player.IsPlaying()
}

// Err returns what ended the stream early, such as its reader's error, or nil.
func (s *Stream) Err() error { return s.feed.failure() }
