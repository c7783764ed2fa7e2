//go:build release && !js

package games

import (
	"embed"
	"io/fs"

	"github.com/vfc-arcade/arcade/games/suite"
)

// embedded is written by `make browser-client`.
//
//go:embed embedded
var embedded embed.FS

// licences is written by `make licences`.
//
//go:embed licences.txt
var licences string

func browser() suite.Browser {
	folder, _ := fs.Sub(embedded, "embedded") // fails only on an invalid name
	return suite.Browser{Prebuilt: folder}
}
