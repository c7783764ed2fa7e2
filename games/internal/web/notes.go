//go:build js

package web

import "syscall/js"

// tabNotes keeps a named group of notes in the tab's sessionStorage.
type tabNotes string

// call returns "" where the browser bars or has filled its storage: a reload then takes a new seat.
func (group tabNotes) call(method, key, note string) (result string) {
	defer func() { _ = recover() }()
	// Only a call turns an exception into a panic, and merely reading the property can throw.
	storage := js.Global().Get("Reflect").Call("get", js.Global(), "sessionStorage")
	if value := storage.Call(method, "vfc-arcade.seat "+key+" "+string(group), note); value.Type() == js.TypeString {
		result = value.String()
	}
	return result
}

func (group tabNotes) Load(key string) string { return group.call("getItem", key, "") }

func (group tabNotes) Save(key, note string) {
	if note == "" {
		group.call("removeItem", key, "")
	} else {
		group.call("setItem", key, note)
	}
}
