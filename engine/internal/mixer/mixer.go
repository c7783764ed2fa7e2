// Package mixer opens the sound device. A process can do that only once, so the
// mixer is either our own or that of Ebitengine's audio package.
package mixer

import (
	"io"
	"log/slog"
	"runtime"
	"strings"
	"time"

	"github.com/ebitengine/oto/v3"
)

// FrameBytes is the size of what a player reads for one moment: two channels of little-endian float32.
const FrameBytes = 8

// State says whether a mixer can be heard.
type State uint8

// The states.
const (
	Opening State = iota // in a browser, until the player's first gesture
	Ready
	Failed
)

// Mixer adds up the samples of its players, and sends them to the device.
type Mixer interface {
	// Rate returns the frames in a second.
	Rate() int
	State() State
	// NewPlayer returns a paused player. It reads its source on another goroutine, and plays only while it is reachable.
	NewPlayer(source io.Reader, readAhead time.Duration) Player
}

// Player plays one source.
type Player interface {
	Play()
	Pause()
	IsPlaying() bool
	SetVolume(gain float64)
}

// Shared is what Open returns, if package ebitenaudio has set it.
var Shared Mixer

// Remedy tells a programmer what to do about a conflict.
const Remedy = "the engine and ebiten/audio cannot both open the sound device: " +
	"before engine.Run, create the audio.Context and pass it to ebitenaudio.Share (package engine/sound/ebitenaudio)"

// IsConflict reports whether an error says that this process has already opened the device. Oto has no typed error for that.
func IsConflict(err error) bool {
	return err != nil && strings.Contains(err.Error(), "oto: context is already created")
}

// Open returns the machine's mixer without waiting for the device, or nil if there is none.
func Open(rate int) Mixer {
	if Shared != nil {
		return Shared
	}
	options := oto.NewContextOptions{SampleRate: rate, ChannelCount: 2, Format: oto.FormatFloat32LE}
	if runtime.GOOS != "js" { // Browsers take only certain sizes; the default is one.
		options.BufferSize = 40 * time.Millisecond
	}
	silenceDriverErrors()
	device, opened, err := oto.NewContext(&options)
	if IsConflict(err) {
		slog.Warn("the engine's sound is off, because " + Remedy)
	}
	if err != nil {
		return nil
	}
	m := &otoMixer{device: device, opened: opened, rate: rate}
	go func() {
		<-opened
		if m.State() == Ready {
			output.attach(device)
			output.resumeAfterInterruptions()
		}
	}()
	return m
}

type otoMixer struct {
	device *oto.Context
	opened <-chan struct{}
	rate   int
}

func (m *otoMixer) Rate() int { return m.rate }

func (m *otoMixer) State() State {
	select {
	case <-m.opened:
		if m.device.Err() != nil {
			return Failed
		}
		return Ready
	default:
		return Opening
	}
}

func (m *otoMixer) NewPlayer(source io.Reader, readAhead time.Duration) Player {
	player := m.device.NewPlayer(source)
	player.SetBufferSize(int(readAhead.Seconds()*float64(m.rate)) * FrameBytes)
	return player
}
