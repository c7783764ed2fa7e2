package sound_test

import (
	"bytes"
	"fmt"
	"log"

	"github.com/vfc-arcade/arcade/engine/sound"
)

func ExampleParseWAV() {
	var speaker sound.Speaker // A view uses stage.Sound.
	effect, err := sound.ParseWAV([]byte("OggS, a file of another kind"))
	if err != nil {
		fmt.Println(err)
		return
	}
	speaker.Play(effect)
	// Output: the file starts with "OggS", not as a plain WAV file does: save it as a WAV file with 16-bit PCM
}

func ExampleStream() {
	var speaker sound.Speaker // A view uses stage.Sound. This one has no device.
	pcm := bytes.NewReader(make([]byte, 4*44100))
	music, err := sound.NewStream(pcm, sound.Format{Rate: 44100, Channels: 2, Encoding: sound.Int16})
	if err != nil {
		log.Fatal(err)
	}
	music.SetVolume(0.7)
	if err := music.Loop(&speaker); err != nil {
		log.Fatal(err)
	}
	music.Stop()
	fmt.Println(music.Playing(), music.Err())
	// Output: false <nil>
}
