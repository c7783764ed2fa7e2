//go:build e2e && linux

// Package android checks as much of the Android app as can be checked without
// an SDK or an NDK. It builds no APK, and runs none of the Java.
package android

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

const (
	root      = "../../.."
	sources   = "android/app/src/main"
	module    = "github.com/vfc-arcade/arcade"
	entry     = module + "/games/mobile"
	viewAPI   = "github.com/hajimehoshi/ebiten/v2/mobile/ebitenmobileview" // ebitenmobile binds this package too
	framework = "/usr/share/android-framework-res/framework-res.apk"
)

var forAndroid = []string{"GOOS=android", "GOARCH=arm64", "CGO_ENABLED=1"}

// run runs a command in the repository's root, and returns its output.
func run(t *testing.T, name string, arguments ...string) string {
	t.Helper()
	var stderr strings.Builder
	command := exec.Command(name, arguments...)
	command.Dir = root
	command.Stderr = &stderr
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", command, err, output, &stderr)
	}
	return strings.TrimSpace(string(output))
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// write makes a file that can also be run, and its folders.
func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o700); err != nil {
		t.Fatal(err)
	}
}

// all returns the first group of each match, and fails if there is none.
func all(t *testing.T, pattern, text string) (found []string) {
	t.Helper()
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		found = append(found, match[1])
	}
	if found == nil {
		t.Fatalf("nothing matches %s in:\n%s", pattern, text)
	}
	return found
}

// setting returns a value from the app's Gradle script.
func setting(t *testing.T, name string) string {
	t.Helper()
	return all(t, name+` = "?([\w.]+)`, read(t, root, "android/app/build.gradle.kts"))[0]
}

// Errors in other modules are ignored, since their C code needs the NDK's headers.
func TestOurPackagesTypeCheck(t *testing.T) {
	loaded, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax, Env: append(os.Environ(), forAndroid...)}, entry)
	if err != nil {
		t.Fatal(err)
	}
	checked := map[string]bool{}
	for p := range packages.Postorder(loaded) {
		if strings.HasPrefix(p.PkgPath, module) {
			checked[p.PkgPath] = len(p.TypesInfo.Defs) > 0
			for _, err := range p.Errors {
				t.Error(err)
			}
		}
	}
	if !checked[entry] || !checked[module+"/engine"] || !checked[module+"/vfcnet/discovery"] {
		t.Errorf("only these were checked: %v", checked)
	}
}
