//go:build !release && !js

package lan

import "io/fs"

// embeddedClient returns nil: a source build compiles the browser client on first need.
func embeddedClient() fs.FS { return nil }
