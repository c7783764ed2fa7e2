// Package ebitenaudio lets a game use Ebitengine's audio package beside the engine's own sound.
// It is a package of its own so that other games do not link that one.
package ebitenaudio

import (
	"io"
	"time"

	"github.com/hajimehoshi/ebiten/v2/audio"

	"github.com/vfc-arcade/arcade/engine/internal/mixer"
)

// Share makes the engine play through a context, which may have any sample rate. Call it before engine.Run.
//
// Ebitengine's rules then apply: with no sound device, the game ends with an error. The player's
// volume settings apply to the engine's sound only, not to the context's other players.
func Share(context *audio.Context) { mixer.Shared = sharedMixer{context} }

type sharedMixer struct{ context *audio.Context }

func (m sharedMixer) Rate() int { return m.context.SampleRate() }

func (m sharedMixer) State() mixer.State {
	if m.context.IsReady() {
		return mixer.Ready
	}
	return mixer.Opening
}

func (m sharedMixer) NewPlayer(source io.Reader, readAhead time.Duration) mixer.Player {
	player, err := m.context.NewPlayerF32(source)
	if err != nil {
		panic(err) // It fails only in seeking, and the engine's sources cannot seek.
	}
	player.SetBufferSize(readAhead)
	return player
}
