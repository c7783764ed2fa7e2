//go:build !js

package settings

import (
	"os"
	"path/filepath"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// storeWith returns a store in a new folder, whose file has that text.
func storeWith(t *testing.T, text string) (store *Store, path string) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "settings.txt")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return &Store{storage: file{path: path}}, path
}

func TestAnyTextSurvivesSaving(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := Defaults()
		s.Name = string(rapid.SliceOf(rapid.Byte()).Draw(t, "name"))
		s.Remember(rapid.String().Draw(t, "address"))
		if got, err := decode(encode(s)); err != nil || !reflect.DeepEqual(got, s) {
			t.Fatalf("%+v came back as %+v, %v", s, got, err)
		}
	})
}

func TestADamagedFileIsBackedUpAndTheRestKept(t *testing.T) {
	for _, line := range []string{"volume = 900", "calm = maybe", `name = "cut`, "\x00\x00\x00", "name = Zo\xeb"} {
		text := "version = 1\nbest.rts = 7\n" + line
		store, path := storeWith(t, text)
		got, notice := store.Load()
		backup, _ := filepath.Glob(filepath.Join(filepath.Dir(path), "*damaged*"))
		if len(backup) != 1 || readFile(t, backup[0]) != text {
			t.Fatalf("%q: set aside %v", line, backup)
		}
		if notice == nil || !strings.Contains(notice.Error(), "line 3") || !strings.Contains(notice.Error(), backup[0]) {
			t.Errorf("%q: the notice is %v", line, notice)
		}
		if again, err := store.Load(); err != nil || got.Best["rts"] != 7 || !reflect.DeepEqual(again, got) {
			t.Errorf("%q: loaded %+v, and then %+v, %v", line, got, again, err)
		}
	}
}

func TestANewerVersionIsLeftAlone(t *testing.T) {
	const text = "volume = [1, 2]\nversion = 2\n"
	store, path := storeWith(t, text)
	inUse, notice := store.Load()
	err := store.Change(&inUse, func(s *Settings) { s.Name = "Ann" })
	if notice == nil || err == nil || inUse.Name != "Ann" || readFile(t, path) != text {
		t.Errorf("notices %v and %v; the name is %q and the file %q", notice, err, inUse.Name, readFile(t, path))
	}
}

func TestTwoWindowsAndALaterReleaseLoseNothing(t *testing.T) {
	first, path := storeWith(t, "version = 1\nmusic = 30\n")
	second := &Store{storage: first.storage}
	a := Defaults()
	b := Defaults()
	if err := first.Change(&a, func(s *Settings) { s.Best["rts"] = 5 }); err != nil {
		t.Fatal(err)
	}
	if err := second.Change(&b, func(s *Settings) { s.Name = "Bob" }); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"music = 30", "best.rts = 5", `name = "Bob"`} {
		if !strings.Contains(readFile(t, path), want) {
			t.Errorf("%s is missing from %s", want, readFile(t, path))
		}
	}
	if files, _ := os.ReadDir(filepath.Dir(path)); len(files) != 1 {
		t.Errorf("the folder holds %v", files)
	}
}

func TestAFailedSaveIsRetriedByTheNext(t *testing.T) {
	_, obstacle := storeWith(t, "a file where the folder belongs")
	store := &Store{storage: file{path: filepath.Join(obstacle, "settings.txt")}}
	inUse := Defaults()
	if err := store.Change(&inUse, func(s *Settings) { s.Name = "Ann" }); err == nil {
		t.Error("no notice of the failure")
	}
	if err := os.Remove(obstacle); err != nil {
		t.Fatal(err)
	}
	if err := store.Change(&inUse, func(s *Settings) { s.Calm = true }); err != nil {
		t.Fatal(err)
	}
	if got, _ := store.Load(); got.Name != "Ann" || !got.Calm {
		t.Errorf("saved %+v", got)
	}
}

func TestRecentAddressesAreFewAndDistinct(t *testing.T) {
	var s Settings
	for _, n := range []int{1, 2, 3, 4, 5, 6, 4} {
		s.Remember(strconv.Itoa(n))
	}
	if got := strings.Join(s.Recent, ""); got != "46532" {
		t.Errorf("remembered %s", got)
	}
}
