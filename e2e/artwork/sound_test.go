//go:build e2e && linux

package artwork

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/hajimehoshi/ebiten/v2/audio"

	"github.com/vfc-arcade/arcade/e2e/rig"
	"github.com/vfc-arcade/arcade/engine/settings"
	"github.com/vfc-arcade/arcade/engine/sound"
)

const (
	engineRate = 48000
	sharedRate = 44100
	// pipeVariable names the pipe into which ALSA writes a child's sound.
	pipeVariable = "ARTWORK_PIPE"
)

// The pitches of the sounds, in hertz.
const (
	musicPitch  = 440
	effectPitch = 1000
	ebitenPitch = 700
)

// pipeDevice returns the environment in which ALSA's default device is a pipe.
func pipeDevice(t *testing.T) []string {
	t.Helper()
	dir := t.TempDir()
	pipe := filepath.Join(dir, "pipe")
	configuration := filepath.Join(dir, "alsa.conf")
	must(t, syscall.Mkfifo(pipe, 0o600))
	// An open end lets ALSA open the pipe without waiting for a reader.
	end, err := os.OpenFile(pipe, os.O_RDWR, 0)
	must(t, err)
	t.Cleanup(func() { must(t, end.Close()) })
	must(
		t,
		os.WriteFile(configuration, fmt.Appendf(nil, "pcm.default { type file slave.pcm { type null } file %q format raw }", pipe), 0o600),
	)
	return []string{"ALSA_CONFIG_PATH=" + configuration, pipeVariable + "=" + pipe}
}

// sine returns 16-bit PCM of a tone at half of full scale.
func sine(pitch float64, rate, channels, seconds int) (pcm []byte) {
	for i := range rate * seconds * channels {
		sample := int16(math.Round(16384 * math.Sin(2*math.Pi*pitch*float64(i/channels)/float64(rate))))
		pcm = binary.LittleEndian.AppendUint16(pcm, uint16(sample))
	}
	return pcm
}

func newMusic(t *testing.T) *sound.Stream {
	t.Helper()
	music, err := sound.NewStream(bytes.NewReader(sine(musicPitch, 32000, 2, 1)), sound.Format{Rate: 32000, Channels: 2})
	must(t, err)
	return music
}

func newEffect(t *testing.T) *sound.Effect {
	t.Helper()
	// The header is for 16-bit mono at 22,050 Hz.
	const header = "RIFF\xff\xff\xff\xffWAVEfmt \x10\x00\x00\x00\x01\x00\x01\x00\x22\x56\x00\x00\x44\xac\x00\x00\x02\x00\x10\x00" +
		"data\xff\xff\xff\xff"
	effect, err := sound.ParseWAV(append([]byte(header), sine(effectPitch, 22050, 1, 30)...))
	must(t, err)
	return effect
}

// listener reads what the driver was given.
type listener struct {
	*testing.T
	pipe *os.File
	rate int
}

func listen(t *testing.T, rate int) listener {
	t.Helper()
	pipe, err := os.Open(os.Getenv(pipeVariable))
	must(t, err)
	l := listener{T: t, pipe: pipe, rate: rate}
	l.await("silence", map[float64]float64{musicPitch: 0})
	return l
}

// await reads on until a tenth of a second has these amplitudes, by pitch, in its left channel.
func (l listener) await(what string, amplitudes map[float64]float64) {
	l.Helper()
	frames := make([][2]float32, l.rate/10)
	rig.Await(l.T, what, func() bool {
		must(l.T, binary.Read(l.pipe, binary.LittleEndian, frames))
		for pitch, want := range amplitudes {
			var sum complex128
			for i, frame := range frames {
				sum += cmplx.Rect(float64(frame[0]), 2*math.Pi*pitch*float64(i)/float64(l.rate))
			}
			if math.Abs(2*cmplx.Abs(sum)/float64(len(frames))-want) > 0.003 {
				return false
			}
		}
		return true
	})
}

func setVolume(percent int) { app.Change(func(s *settings.Settings) { s.Volume = percent }) }

func TestMusicAndEffectsAreMixedUnderThePlayersVolume(t *testing.T) {
	if app == nil {
		runChild(t, engineOnly, pipeDevice(t)...)
		return
	}
	l := listen(t, engineRate)
	music := newMusic(t)
	must(t, music.Loop(app.Sound))
	l.await("music", map[float64]float64{musicPitch: 0.25, effectPitch: 0})
	setVolume(50)
	l.await("quieter music", map[float64]float64{musicPitch: 0.0625})
	setVolume(0)
	l.await("muted music", map[float64]float64{musicPitch: 0})
	setVolume(100)
	app.Sound.Play(newEffect(t))
	l.await("both", map[float64]float64{musicPitch: 0.25, effectPitch: 0.25})
	music.Stop()
	l.await("the effect alone", map[float64]float64{musicPitch: 0, effectPitch: 0.25})
}

func TestEbitenAudioIsHeardBesideTheEngine(t *testing.T) {
	if app == nil {
		runChild(t, sharedAudio, pipeDevice(t)...)
		return
	}
	l := listen(t, sharedRate)
	rig.Await(t, "the device", audio.CurrentContext().IsReady)
	theirs := audio.CurrentContext().NewPlayerFromBytes(sine(ebitenPitch, sharedRate, 2, 30))
	theirs.Play()
	music := newMusic(t)
	must(t, music.Loop(app.Sound))
	app.Sound.Play(newEffect(t))
	l.await("all three", map[float64]float64{musicPitch: 0.25, effectPitch: 0.25, ebitenPitch: 0.5})
	setVolume(0)
	l.await("muted music", map[float64]float64{musicPitch: 0, ebitenPitch: 0.5})
	theirs.Pause()
}

func TestAnUnsharedAudioContextNamesTheRemedy(t *testing.T) {
	if app != nil {
		return
	}
	if !strings.Contains(runChild(t, unsharedAudio, pipeDevice(t)...), "ebitenaudio.Share") {
		t.Error("the engine fell silent without a word")
	}
}

func TestALateAudioContextNamesTheRemedy(t *testing.T) {
	if app != nil {
		audio.NewContext(sharedRate)
		return
	}
	output, err := child(t, engineOnly).CombinedOutput()
	if err == nil || !bytes.Contains(output, []byte("ebitenaudio.Share")) {
		t.Errorf("it ended with %v:\n%s", err, output)
	}
}

func TestWithNoDeviceTheGamePlaysOn(t *testing.T) {
	if app == nil {
		if strings.Contains(runChild(t, engineOnly), "ebitenaudio") {
			t.Error("a missing device was taken for a conflict")
		}
		return
	}
	music := newMusic(t)
	must(t, music.Loop(app.Sound))
	app.Sound.Play(newEffect(t))
	rig.Await(t, "the music to end", func() bool { return !music.Playing() })
	music.Stop()
	must(t, music.Err())
}
