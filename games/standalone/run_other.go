//go:build !js

package standalone

import (
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"

	"github.com/vfc-arcade/arcade/games/internal/cli"
	"github.com/vfc-arcade/arcade/games/suite"
)

// shippedClient is the folder, beside the program, that may hold its browser client.
const shippedClient = "browser"

func run(s suite.Suite) {
	if s.Browser.Prebuilt == nil && s.Browser.Package == "" {
		s.Browser = ownBrowser()
	}
	os.Exit(cli.Main(s, os.Args[1:]))
}

// ownBrowser returns the client that was shipped with the program, or else the program's own source.
func ownBrowser() suite.Browser {
	if program, err := os.Executable(); err == nil {
		folder := filepath.Join(filepath.Dir(program), shippedClient)
		if _, err := os.Stat(filepath.Join(folder, "client.wasm.gz")); err == nil {
			return suite.Browser{Prebuilt: os.DirFS(folder)}
		}
	}
	source := suite.Browser{Package: ".", Dir: mainFolder()}
	// A program built from a list of files has no import path.
	if build, ok := debug.ReadBuildInfo(); ok && build.Path != "command-line-arguments" {
		source.Package = build.Path
	}
	return source
}

// mainFolder returns the source folder of func main, or "" if it is not called on the main goroutine.
func mainFolder() string {
	for depth := 0; ; depth++ {
		caller, file, _, ok := runtime.Caller(depth)
		if !ok {
			return ""
		} else if runtime.FuncForPC(caller).Name() == "main.main" {
			return filepath.Dir(file)
		}
	}
}
