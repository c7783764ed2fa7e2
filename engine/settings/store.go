package settings

import (
	"errors"
	"fmt"
	"io/fs"
)

// shelf is where a platform keeps the text.
type shelf interface {
	// read fails with fs.ErrNotExist if nothing has been saved.
	read() ([]byte, error)
	// write replaces the text wholly or not at all.
	write(data []byte) error
	// setAside keeps a copy under a name that nothing else has, and returns it.
	setAside(data []byte) (string, error)
}

// Store loads and saves settings. Its errors are notices for the player: the
// settings that come with them are always fit to use.
type Store struct {
	shelf shelf
	// unsaved holds the changes that could not be written yet.
	unsaved []func(*Settings)
}

// Load returns what is saved, or the defaults. A damaged text is set aside, and
// what could be read of it is kept.
func (st *Store) Load() (Settings, error) {
	s, _, notice := st.load()
	return s, notice
}

// load also reports whether the shelf may be written to.
func (st *Store) load() (s Settings, writable bool, notice error) {
	data, err := st.shelf.read()
	if errors.Is(err, fs.ErrNotExist) {
		return Defaults(), true, nil
	} else if err != nil {
		return Defaults(), false, fmt.Errorf("the settings cannot be read, so changes will not be saved: %w", err)
	}
	s, fault := decode(data)
	switch {
	case fault == nil:
		return s, true, nil
	case errors.Is(fault, errNewer):
		return s, false, fmt.Errorf("the settings are left alone, and changes will not be saved: %w", fault)
	}
	place, err := st.shelf.setAside(data)
	if err == nil {
		err = st.shelf.write(encode(s))
	}
	if err != nil {
		return s, false, fmt.Errorf("the settings are damaged (%w) and cannot be mended: %w", fault, err)
	}
	return s, true, fmt.Errorf("the settings were damaged (%w). What could be read is kept, and the original is at %s", fault, place)
}

// Change applies a change to the settings in use, and to those that are saved.
// It reads them afresh, so that what another window has saved is not lost.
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
	if err := st.shelf.write(encode(saved)); err != nil {
		return fmt.Errorf("the settings could not be saved: %w", err)
	}
	st.unsaved = nil
	return notice
}
