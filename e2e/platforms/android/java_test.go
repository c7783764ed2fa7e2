//go:build e2e && linux

package android

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Debian's aapt2 links against Android 10's resources, and cannot read recent ones. These values of configChanges are
// newer than Android 10, so they are left out of the link and looked up by name.
var newerConfigChanges = []string{"fontWeightAdjustment", "grammaticalGender"}

// jar returns the path of a Maven artifact that scripts/install-platform-tools has fetched.
func jar(t *testing.T, artifact string) string {
	t.Helper()
	version := all(t, `fetch_jar \S+ `+artifact+` (\S+)`, read(t, root, "scripts/install-platform-tools"))[0]
	cache, err := os.UserCacheDir()
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(cache, "vfc-arcade/maven", artifact+"-"+version+".jar")
	if _, err := os.Stat(path); err != nil {
		t.Fatalf("run scripts/install-platform-tools: %v", err)
	}
	return path
}

// linkResources links the manifest and resources, writes R.java under the java folder, and returns the archive.
func linkResources(t *testing.T, java string) string {
	t.Helper()
	dir := t.TempDir()
	manifest := filepath.Join(dir, "AndroidManifest.xml")
	compiled := filepath.Join(dir, "res.zip")
	linked := filepath.Join(dir, "linked.zip")
	// Gradle adds the package in the same way.
	text := read(t, root, sources, "AndroidManifest.xml")
	text = strings.Replace(text, "<manifest ", `<manifest package="`+setting(t, "namespace")+`" `, 1)
	for _, change := range newerConfigChanges {
		text = strings.Replace(text, "|"+change+"|", "|", 1)
	}
	write(t, manifest, text)
	run(t, "aapt2", "compile", "--dir", sources+"/res", "-o", compiled)
	run(t, "aapt2", "link", "-I", framework, "--manifest", manifest, "-o", linked, compiled, "--java", java,
		"--min-sdk-version", setting(t, "minSdk"), "--target-sdk-version", setting(t, "targetSdk"))
	return linked
}

// generateBinding writes the Java that `ebitenmobile bind` would, under out/java.
func generateBinding(t *testing.T, out string) {
	t.Helper()
	prefix := all(t, `-javapkg (\S+)`, read(t, root, "Makefile"))[0]
	gobind := run(t, "go", "tool", "-n", "gobind")
	run(t, "env", append(forAndroid, gobind, "-lang=java", "-javapkg="+prefix, "-outdir="+out, entry, viewAPI)...)
	ebiten := run(t, "go", "list", "-m", "-f", "{{.Dir}}", "github.com/hajimehoshi/ebiten/v2")
	placeholders := strings.NewReplacer("$Placeholder_JavaPkg$", prefix, "$Placeholder_PrefixLower$", "mobile")
	for _, view := range []string{"EbitenView.java", "EbitenSurfaceView.java"} {
		template := read(t, ebiten, "cmd/ebitenmobile/_files", view)
		write(t, filepath.Join(out, "java", strings.ReplaceAll(prefix, ".", "/"), "mobile", view), placeholders.Replace(template))
	}
}

func javaFiles(t *testing.T, folder string) (paths []string) {
	t.Helper()
	folder, err := filepath.Abs(folder)
	if err == nil {
		err = filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
			if filepath.Ext(path) == ".java" {
				paths = append(paths, path)
			}
			return err
		})
	}
	if err != nil {
		t.Fatal(err)
	}
	return paths
}

func TestTheJavaCompiles(t *testing.T) {
	generated := t.TempDir()
	classes := t.TempDir()
	generateBinding(t, generated)
	linkResources(t, filepath.Join(generated, "java"))
	// The dexer reads no newer classes than Java 8's.
	arguments := []string{"--release", "8", "-proc:none", "-encoding", "UTF-8", "-cp", jar(t, "android-all"), "-d", classes}
	arguments = append(arguments, javaFiles(t, generated)...)
	arguments = append(arguments, javaFiles(t, filepath.Join(root, sources, "java"))...)
	run(t, "javac", arguments...)

	// This dexer keeps lambdas, which need Android 8. The SDK's rewrites them for older versions.
	dex := filepath.Join(t.TempDir(), "classes.dex")
	run(t, "java", "-cp", jar(t, "dalvik-dx"), "com.android.dx.command.Main", "--dex", "--min-sdk-version=26", "--output="+dex, classes)
	code := read(t, dex)
	folder := strings.ReplaceAll(setting(t, "namespace"), ".", "/")
	for _, component := range all(t, `android:name="\.(\w+)"`, read(t, root, sources, "AndroidManifest.xml")) {
		if !strings.Contains(code, "L"+folder+"/"+component+";") {
			t.Errorf("the manifest names %s, and there is no such class", component)
		}
	}
}

func TestTheManifestAndResourcesLink(t *testing.T) {
	badging := run(t, "aapt2", "dump", "badging", linkResources(t, t.TempDir()))
	for _, want := range []string{
		"launchable-activity: name='" + setting(t, "namespace") + ".MainActivity'",
		"application: label='VFC Arcade' icon='res/mipmap",
		"android.permission.INTERNET", "android.permission.CHANGE_WIFI_MULTICAST_STATE", "android.hardware.screen.landscape",
		"android.permission.FOREGROUND_SERVICE_CONNECTED_DEVICE",
	} {
		if !strings.Contains(badging, want) {
			t.Errorf("%s is missing from:\n%s", want, badging)
		}
	}
}

func TestAndroid15KnowsTheNewerConfigChanges(t *testing.T) {
	archive, err := zip.OpenReader(jar(t, "android-all"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = archive.Close() })
	resources, err := fs.ReadFile(archive, "resources.arsc")
	if err != nil {
		t.Fatal(err)
	}
	manifest := read(t, root, sources, "AndroidManifest.xml")
	for _, change := range newerConfigChanges {
		if !strings.Contains(manifest, "|"+change+"|") || !bytes.Contains(resources, []byte(change+"\x00")) {
			t.Errorf("%s is missing from the manifest, or from the framework's resources", change)
		}
	}
}
