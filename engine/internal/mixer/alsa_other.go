//go:build !linux || android

package mixer

func silenceDriverErrors() {}
