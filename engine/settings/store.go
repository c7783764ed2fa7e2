package settings

import (
	"errors"
	"fmt"
	"io/fs"
)

// storage is where a platform keeps the text.
type storage interface {
	// read fails with fs.ErrNotExist if nothing has been saved.
	read() ([]byte, error)
	// write replaces the text atomically.
	write(data []byte) error
	// backUp keeps a copy under a new name, and returns that name.
	backUp(data []byte) (string, error)
}

// Store loads and saves settings. Its errors are messages for the player. The
// settings that are returned with an error are always usable.
type Store struct {
	storage storage
	// unsaved holds the changes that could not be written yet.
	unsaved []func(*Settings)
}

// Load returns what is saved, or the defaults. A damaged text is backed up, and
// what could be read of it is kept.
func (st *Store) Load() (Settings, error) {
	s, _, notice := st.load()
	return s, notice
}

// load also reports whether the storage may be written to.
func (st *Store) load() (s Settings, writable bool, notice error) {
	data, err := st.storage.read()
	if errors.Is(err, fs.ErrNotExist) {
		return Defaults(), true, nil
	} else if err != nil {
		return Defaults(), false, fmt.Errorf("the settings cannot be read, so changes will not be saved: %w", err)
	}
	s, damage := decode(data)
	switch {
	case damage == nil:
		return s, true, nil
	case errors.Is(damage, errNewer):
		return s, false, fmt.Errorf("the settings are left alone, and changes will not be saved: %w", damage)
	}
	place, err := st.storage.backUp(data)
	if err == nil {
		err = st.storage.write(encode(s))
	}
	if err != nil {
		return s, false, fmt.Errorf("the settings are damaged (%w) and cannot be mended: %w", damage, err)
	}
	return s, true, fmt.Errorf("the settings were damaged (%w). What could be read is kept, and the original is at %s", damage, place)
}

// Change applies a change to the settings in use, and to those that are saved.
// It reads the saved ones again, so that what another window has saved is not lost.
func (st *Store) Change(inUse *Settings, change func(*Settings)) error {
	change(inUse)
	st.unsaved = append(st.unsaved, change)
	saved, writable, notice := st.load()
	if !writable {
		return notice
	}
	for _, change := range st.unsaved {
		change(&saved)
	}
	if err := st.storage.write(encode(saved)); err != nil {
		return fmt.Errorf("the settings could not be saved: %w", err)
	}
	st.unsaved = nil
	return notice
}
