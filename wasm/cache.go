package wasm

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// cachedVersions is how many clients the cache keeps, of about 6 MB each.
const cachedVersions = 4

func cacheDir() (string, error) {
	root, err := os.UserCacheDir()
	return filepath.Join(root, "vfc-arcade", "wasm"), err
}

// readCached fails on a half-written or damaged entry, thanks to gzip's
// checksum, and the entry is then compiled and written again.
func readCached(version string) (*client, error) {
	dir, err := cacheDir()
	if err != nil {
		return nil, err
	}
	return readClient(os.DirFS(filepath.Join(dir, version)))
}

func writeCached(version string, client *client) error {
	dir, err := cacheDir()
	if err != nil {
		return err
	}
	if err := client.write(filepath.Join(dir, version)); err != nil {
		return err
	}
	return dropOldVersions(dir)
}

func dropOldVersions(dir string) error {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	var versions []fs.FileInfo
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil {
			versions = append(versions, info)
		}
	}
	slices.SortFunc(versions, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	for _, old := range versions[min(cachedVersions, len(versions)):] {
		if err := os.RemoveAll(filepath.Join(dir, old.Name())); err != nil {
			return err
		}
	}
	return nil
}
