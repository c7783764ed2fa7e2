//go:build !release && !js

package cli

// licences is empty in a source build.
const licences = ""
