//go:build e2e && linux

package rig

// Built returns the product that [Main] has built, for a test that starts it in a way of its own.
func Built() Program { return Program(binary) }
