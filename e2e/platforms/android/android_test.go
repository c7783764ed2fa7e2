//go:build e2e && linux

// Package android checks as much of the Android app as can be checked without
// an SDK or an NDK. It builds no APK, compiles no Java and runs nothing of the app.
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

func activity(t *testing.T) string {
	t.Helper()
	return read(t, root, sources, "java", strings.ReplaceAll(setting(t, "namespace"), ".", "/"), "MainActivity.java")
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

func TestTheBindingHasWhatTheActivityUses(t *testing.T) {
	out := t.TempDir()
	java := activity(t)
	prefix := all(t, `-javapkg (\S+)`, read(t, root, "Makefile"))[0]
	gobind := run(t, "go", "tool", "-n", "gobind")
	run(t, "env", append(forAndroid, gobind, "-lang=java", "-javapkg="+prefix, "-outdir="+out, entry, viewAPI)...)
	ebiten := run(t, "go", "list", "-m", "-f", "{{.Dir}}", "github.com/hajimehoshi/ebiten/v2")
	bound := filepath.Join(out, "java", strings.ReplaceAll(prefix, ".", "/"), "mobile")

	for _, imported := range all(t, `import (\S+)\.(?:mobile|ebitenmobileview)\.`, java) {
		if imported != prefix {
			t.Errorf("the Activity imports from %s, and the binding is in %s", imported, prefix)
		}
	}
	checkCalls(t, java, "Mobile", read(t, bound, "Mobile.java"))
	checkCalls(t, java, "Ebitenmobileview", read(t, bound, "../ebitenmobileview/Ebitenmobileview.java"))
	checkCalls(t, java, "view", read(t, ebiten, "cmd/ebitenmobile/_files/EbitenView.java"))
	for _, method := range all(t, `(public \w+ \w+\(.*);`, read(t, bound, "Networks.java")) {
		if !strings.Contains(java, method+" {") {
			t.Errorf("the Activity does not implement %s", method)
		}
	}
}

// checkCalls checks that a class declares each method that is called on the
// receiver, with as many parameters.
func checkCalls(t *testing.T, caller, receiver, class string) {
	t.Helper()
	for _, call := range all(t, `\b`+receiver+`\.(\w+\((?:[^()]|\(\))*)\)`, caller) {
		name, arguments, _ := strings.Cut(call, "(")
		parameters := all(t, `public [\w ]+ `+name+`\((.*?)\)`, class)[0]
		if (arguments == "") != (parameters == "") || strings.Count(arguments, ",") != strings.Count(parameters, ",") {
			t.Errorf("%s takes (%s), and is given (%s)", name, parameters, arguments)
		}
	}
}

func TestTheManifestAndResourcesLink(t *testing.T) {
	dir := t.TempDir()
	namespace := setting(t, "namespace")
	manifest := filepath.Join(dir, "AndroidManifest.xml")
	compiled := filepath.Join(dir, "res.zip")
	linked := filepath.Join(dir, "linked.zip")
	// Gradle adds the package in the same way.
	text := strings.Replace(read(t, root, sources, "AndroidManifest.xml"), "<manifest ", `<manifest package="`+namespace+`" `, 1)
	if err := os.WriteFile(manifest, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	run(t, "aapt2", "compile", "--dir", sources+"/res", "-o", compiled)
	run(t, "aapt2", "link", "-I", framework, "--manifest", manifest, "-o", linked, compiled,
		"--min-sdk-version", setting(t, "minSdk"), "--target-sdk-version", setting(t, "targetSdk"))
	badging := run(t, "aapt2", "dump", "badging", linked)
	for _, want := range []string{
		"launchable-activity: name='" + namespace + "." + all(t, `public final class (\w+)`, activity(t))[0] + "'",
		"application: label='VFC Arcade' icon='res/mipmap",
		"android.permission.INTERNET", "android.permission.CHANGE_WIFI_MULTICAST_STATE", "android.hardware.screen.landscape",
	} {
		if !strings.Contains(badging, want) {
			t.Errorf("%s is missing from:\n%s", want, badging)
		}
	}
}

func TestMakeNamesWhatIsMissing(t *testing.T) {
	for sdk, want := range map[string]string{"": "the Android SDK", t.TempDir(): "SDK platform " + setting(t, "compileSdk")} {
		command := exec.Command("make", "-C", root, "android")
		command.Env = append(os.Environ(), "ANDROID_HOME="+sdk, "ANDROID_NDK_HOME=")
		said, err := command.CombinedOutput()
		if err == nil || !strings.Contains(string(said), want) || !strings.Contains(string(said), "the Android NDK") {
			t.Errorf("with ANDROID_HOME=%s, make ended with %v:\n%s", sdk, err, said)
		}
	}
}
