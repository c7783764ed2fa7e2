//go:build !js

package settings

import (
	"errors"
	"net/url"
	"os"
	"path/filepath"
)

// Open returns a profile's store in the user's configuration folder. Each program
// has a profile of its own, and the arcade's is "". It touches nothing yet.
func Open(profile string) *Store {
	if profile != "" {
		profile = "game-" + url.QueryEscape(profile)
	}
	folder, err := os.UserConfigDir()
	return &Store{shelf: file{path: filepath.Join(folder, "vfc-arcade", profile, "settings.txt"), homeless: err}}
}

type file struct {
	path     string
	homeless error // why there is no such folder
}

func (f file) read() ([]byte, error) {
	if f.homeless != nil {
		return nil, f.homeless
	}
	return os.ReadFile(f.path)
}

func (f file) write(data []byte) error {
	if target, err := filepath.EvalSymlinks(f.path); err == nil {
		f.path = target
	}
	draft, err := f.writeBeside("settings-*.tmp", data)
	if err != nil {
		return err
	}
	if err := os.Rename(draft, f.path); err != nil {
		return errors.Join(err, os.Remove(draft))
	}
	return nil
}

func (f file) setAside(data []byte) (string, error) {
	return f.writeBeside("settings-damaged-*.txt", data)
}

// writeBeside makes a new file in the same folder, and returns once it is on the disk.
func (f file) writeBeside(pattern string, data []byte) (string, error) {
	folder := filepath.Dir(f.path)
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return "", err
	}
	out, err := os.CreateTemp(folder, pattern)
	if err != nil {
		return "", err
	}
	_, err = out.Write(data)
	err = errors.Join(err, out.Sync(), out.Close())
	if err != nil {
		return "", errors.Join(err, os.Remove(out.Name()))
	}
	return out.Name(), nil
}
