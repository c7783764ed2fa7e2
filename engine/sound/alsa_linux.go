//go:build !android

package sound

import "github.com/ebitengine/purego"

// quietenDriver stops ALSA from filling standard error with complaints on a
// machine that has no sound card.
func quietenDriver() {
	alsa, err := purego.Dlopen("libasound.so.2", purego.RTLD_LAZY)
	if err != nil {
		return
	}
	setHandler, err := purego.Dlsym(alsa, "snd_lib_error_set_handler")
	if err != nil {
		return
	}
	// The handler is variadic, which a Go callback cannot be. A C function that
	// reads no arguments and has no effects serves.
	if ignore, err := purego.Dlsym(alsa, "snd_asoundlib_version"); err == nil {
		purego.SyscallN(setHandler, ignore)
	}
}
