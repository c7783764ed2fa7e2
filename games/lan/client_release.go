//go:build release && !js

package lan

import (
	"embed"
	"io/fs"
)

// embedded is written by `make browser-client`.
//
//go:embed embedded
var embedded embed.FS

func embeddedClient() fs.FS {
	folder, _ := fs.Sub(embedded, "embedded") // fails only on an invalid name
	return folder
}
