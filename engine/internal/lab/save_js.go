package lab

import (
	"errors"
	"syscall/js"
)

// saveFile has the browser download a file. The browser adds a number if the name is taken.
func saveFile(stem string, data []byte) (where string, err error) {
	defer func() {
		if recover() != nil {
			err = errors.New("the browser refused the download")
		}
	}()
	page := js.Global()
	name := stem + ".phi.json"
	blob := page.Get("Blob").New([]any{string(data)}, map[string]any{"type": "application/json"})
	anchor := page.Get("document").Call("createElement", "a")
	anchor.Set("href", page.Get("URL").Call("createObjectURL", blob))
	anchor.Set("download", name)
	anchor.Call("click")
	return name + " to your downloads", nil
}
