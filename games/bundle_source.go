//go:build !release || js

package games

import (
	"path/filepath"
	"runtime"

	"github.com/vfc-arcade/arcade/games/suite"
)

// licences is empty in a source build.
const licences = ""

// browser names the browser client's source, which a source build compiles when the first guest needs it.
func browser() suite.Browser {
	_, file, _, _ := runtime.Caller(0)
	return suite.Browser{Package: "github.com/vfc-arcade/arcade/games/arcade-web", Dir: filepath.Dir(file)}
}
