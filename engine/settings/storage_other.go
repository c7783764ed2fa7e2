//go:build !js

package settings

import (
	"errors"
	"net/url"
	"os"
	"path/filepath"
)

// Open returns a profile's store in the user's configuration folder. Each program
// has a profile of its own, and the arcade's is "". Open itself reads and writes nothing.
func Open(profile string) *Store {
	if profile != "" {
		profile = "game-" + url.QueryEscape(profile)
	}
	folder, err := os.UserConfigDir()
	return &Store{storage: file{path: filepath.Join(folder, "vfc-arcade", profile, "settings.txt"), pathErr: err}}
}

// file is the storage outside a browser.
type file struct {
	path    string
	pathErr error // why the configuration folder could not be found
}

func (f file) read() ([]byte, error) {
	if f.pathErr != nil {
		return nil, f.pathErr
	}
	return os.ReadFile(f.path)
}

func (f file) write(data []byte) error {
	if target, err := filepath.EvalSymlinks(f.path); err == nil {
		f.path = target
	}
	temp, err := f.writeBeside("settings-*.tmp", data)
	if err != nil {
		return err
	}
	if err := os.Rename(temp, f.path); err != nil {
		return errors.Join(err, os.Remove(temp))
	}
	return nil
}

func (f file) backUp(data []byte) (string, error) {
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
