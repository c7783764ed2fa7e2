package settings

import (
	"errors"
	"io/fs"
	"strconv"
	"syscall/js"
)

// Open returns a profile's store in the page's localStorage. Each program has a
// profile of its own, and the arcade's is "". Open itself reads and writes nothing.
func Open(profile string) *Store {
	if profile != "" {
		profile = ".game-" + profile
	}
	return &Store{storage: localStorageKey("vfc-arcade" + profile + ".settings")}
}

// localStorageKey is the storage in a browser.
type localStorageKey string

// withStorage turns what a browser throws, when storage is blocked or full, into an error.
func withStorage(use func(storage js.Value)) (err error) {
	defer func() {
		if recover() != nil {
			err = errors.New("the browser's storage is blocked or full")
		}
	}()
	// Only a call turns an exception into a panic, and merely reading the property can throw.
	use(js.Global().Get("Reflect").Call("get", js.Global(), "localStorage"))
	return nil
}

func (k localStorageKey) read() ([]byte, error) {
	var value js.Value
	if err := withStorage(func(storage js.Value) { value = storage.Call("getItem", string(k)) }); err != nil {
		return nil, err
	}
	if value.IsNull() {
		return nil, fs.ErrNotExist
	}
	return []byte(value.String()), nil
}

func (k localStorageKey) write(data []byte) error {
	return withStorage(func(storage js.Value) { storage.Call("setItem", string(k), string(data)) })
}

func (k localStorageKey) backUp(data []byte) (string, error) {
	for n := 1; ; n++ {
		backup := k + localStorageKey(".damaged-"+strconv.Itoa(n))
		if _, err := backup.read(); err != nil {
			return string(backup) + " in localStorage", backup.write(data)
		}
	}
}
