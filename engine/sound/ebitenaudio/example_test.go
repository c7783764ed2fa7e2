package ebitenaudio_test

import (
	"fmt"

	"github.com/hajimehoshi/ebiten/v2/audio"

	"github.com/vfc-arcade/arcade/engine/sound/ebitenaudio"
)

func ExampleShare() {
	context := audio.NewContext(44100)
	ebitenaudio.Share(context)
	// Now call engine.Run, and make players from the context as usual.
	fmt.Println(context.SampleRate())
	// Output: 44100
}
