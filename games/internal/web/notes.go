//go:build js

package web

import "syscall/js"

// tabNotes is a [launcher.Notes] in the tab's sessionStorage. The string sets its keys apart from those of other
// stores.
type tabNotes string

// call runs a method of sessionStorage. It returns "" if the browser forbids storage or has filled it. A reload
// then takes a new seat.
func (group tabNotes) call(method, key, note string) (result string) {
	defer func() { _ = recover() }()
	// Reading this property can throw. Reflect.get reads it in a call, since only a call turns an exception into a
	// Go panic.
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
