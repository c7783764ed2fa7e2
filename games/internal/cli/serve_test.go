//go:build !js

package cli

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func passwordFile(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "password")
	must(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func TestServeTakesAPassword(t *testing.T) {
	const password = "crème brûlée"
	wantLocked := func(t *testing.T, flags ...string) {
		t.Helper()
		address, _ := startServe(t, flags...)
		arcade(t, "bots", address, "--duration=1ms").wantFailure(t, "password")
		if got := arcade(t, "bots", address, "--duration=1ms", "--password", password); got.status != exitSuccess {
			t.Errorf("with the password: %+v", got)
		}
	}
	t.Run("a flag", func(t *testing.T) { wantLocked(t, "--password", password) })
	t.Run("a file from Windows", func(t *testing.T) { wantLocked(t, "--password-file", passwordFile(t, "\ufeff"+password+"\r\n")) })
	t.Run("a variable", func(t *testing.T) {
		t.Setenv(serverPasswordVariable, password)
		wantLocked(t)
	})
}

func TestAPlayersPasswordDoesNotLockTheirServer(t *testing.T) {
	t.Setenv("ARCADE_PASSWORD", "sesame")
	var stderr strings.Builder
	term := &Terminal{Stdout: io.Discard, Stderr: &stderr}
	password, err := serverPasswordFlags{}.password(term)
	must(t, err)
	term.flush(t.Context())
	if password != "" || !strings.Contains(stderr.String(), serverPasswordVariable) {
		t.Errorf("the password is %q, and the note %q", password, &stderr)
	}
}

func TestServeRefusesBadPublicFlags(t *testing.T) {
	for want, flags := range map[string][]string{
		"is empty":              {"--password="},
		"password is empty":     {"--password-file", passwordFile(t, "\n")},
		"one line":              {"--password-file", passwordFile(t, "hush\nhush\n")},
		"of UTF-8":              {"--password-file", passwordFile(t, "\xff\xfeh\x00")},
		"longer than":           {"--password-file", passwordFile(t, strings.Repeat("hush", 9999))},
		"with a space":          {"--password", "hush "},
		"cannot read":           {"--password-file", filepath.Join(t.TempDir(), "missing")},
		"be used together":      {"--password=hush", "--password-file", passwordFile(t, "hush")},
		"need --domain":         {"--acme-email=ann@example.org"},
		"not an email address":  {"--acme-email=ann"},
		"like https://":         {"--acme-directory=http://127.0.0.1:1/"},
		"--metrics-listen: can": {"--metrics-listen=9117"},
	} {
		got := arcade(t, append([]string{"serve", "--listen=127.0.0.1:0"}, flags...)...)
		if got.status == exitSuccess || !strings.Contains(got.stderr, want) || strings.Contains(got.stderr, "hush") {
			t.Errorf("%q: got %+v; want %q", flags, got, want)
		}
	}
}
