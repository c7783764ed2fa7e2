package settings

import (
	"errors"
	"io/fs"
	"strconv"
	"syscall/js"
)

// Open returns a profile's store in the page's localStorage. Each program has a
// profile of its own, and the arcade's is "". It touches nothing yet.
func Open(profile string) *Store {
	if profile != "" {
		profile = ".game-" + profile
	}
	return &Store{shelf: item("vfc-arcade" + profile + ".settings")}
}

// item is a key of localStorage.
type item string

// withStorage turns what a browser throws, when storage is barred or full, into an error.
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

func (key item) read() ([]byte, error) {
	var value js.Value
	if err := withStorage(func(storage js.Value) { value = storage.Call("getItem", string(key)) }); err != nil {
		return nil, err
	}
	if value.IsNull() {
		return nil, fs.ErrNotExist
	}
	return []byte(value.String()), nil
}

func (key item) write(data []byte) error {
	return withStorage(func(storage js.Value) { storage.Call("setItem", string(key), string(data)) })
}

func (key item) setAside(data []byte) (string, error) {
	for n := 1; ; n++ {
		aside := key + item(".damaged-"+strconv.Itoa(n))
		if _, err := aside.read(); err != nil {
			return string(aside) + " in localStorage", aside.write(data)
		}
	}
}
