//go:build !js

package platform

// WakeLock keeps the screen on in a browser.
type WakeLock struct{}

// Set does nothing outside a browser.
func (*WakeLock) Set(bool) {}
