//go:build e2e && linux

package android

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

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

// The SDK is empty folders, and javac and Gradle are scripts that print their versions.
func TestTheVersionsOfTheJDKAndGradleAreChecked(t *testing.T) {
	sdk := t.TempDir()
	write(t, filepath.Join(sdk, "platforms/android-"+setting(t, "compileSdk"), "android.jar"), "")
	write(t, filepath.Join(sdk, "ndk/27/toolchains/llvm/README"), "")
	for _, test := range []struct{ javac, gradle, gradlesJDK, want string }{
		{"17.0.15", "8.13", "17.0.15", ""},
		{"23", "8.14.3", "21.0.2", ""},
		{"24.0.1", "8.13", "21.0.2", "The javac on the PATH is version 24"},
		{"1.8.0_392", "8.13", "21.0.2", "a JDK from 17 to 23"},
		{"21.0.2", "8.14.3", "25", "(see JAVA_HOME) is version 25"},
		{"21.0.2", "8.9", "21.0.2", "is version 8.9"},
		{"21.0.2", "8.1.1", "21.0.2", "is version 8.1.1"},
		{"21.0.2", "9.1.0", "21.0.2", "is version 9.1.0"},
	} {
		tools := t.TempDir()
		write(t, filepath.Join(tools, "javac"), "#!/bin/sh\necho javac "+test.javac)
		write(t, filepath.Join(tools, "gradle"), "#!/bin/sh\necho 'Gradle "+test.gradle+"\n\nLauncher JVM:  "+test.gradlesJDK+" (Debian)'")
		command := exec.Command("scripts/find-android-tools")
		command.Dir = root
		command.Env = append(os.Environ(), "ANDROID_HOME="+sdk, "ANDROID_NDK_HOME=", "PATH="+tools+":"+os.Getenv("PATH"))
		said, err := command.CombinedOutput()
		if (err == nil) != (test.want == "") || !strings.Contains(string(said), test.want) {
			t.Errorf("with %+v, the script ended with %v:\n%s", test, err, said)
		}
	}
}
