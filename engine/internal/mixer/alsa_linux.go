//go:build !android

package mixer

import "github.com/ebitengine/purego"

// silenceDriverErrors stops ALSA from filling standard error with complaints on a
// machine that has no sound card.
func silenceDriverErrors() {
	alsa, err := purego.Dlopen("libasound.so.2", purego.RTLD_LAZY)
	if err != nil {
		return
	}
	setHandler, err := purego.Dlsym(alsa, "snd_lib_error_set_handler")
	if err != nil {
		return
	}
	// The handler is variadic, which a Go callback cannot be. So it is set to a
	// C function that reads no arguments and has no side effects.
	if ignore, err := purego.Dlsym(alsa, "snd_asoundlib_version"); err == nil {
		purego.SyscallN(setHandler, ignore)
	}
}
