//go:build !js

package mixer

// resumeAfterInterruptions has nothing to do outside a browser.
func (s *suspension) resumeAfterInterruptions() {}
