//go:build js

package web

import "syscall/js"

// sessionStore is a [launcher.Store] in the tab's sessionStorage. The string sets its keys apart from those of other
// stores.
type sessionStore string

// call runs a method of sessionStorage. It returns "" if the browser forbids storage or has filled it. A reload
// then takes a new seat.
func (prefix sessionStore) call(method, key, stored string) (result string) {
	defer func() { _ = recover() }()
	// Reading this property can throw. Reflect.get reads it in a call, since only a call turns an exception into a
	// Go panic.
	storage := js.Global().Get("Reflect").Call("get", js.Global(), "sessionStorage")
	if value := storage.Call(method, "vfc-arcade.seat "+key+" "+string(prefix), stored); value.Type() == js.TypeString {
		result = value.String()
	}
	return result
}

func (prefix sessionStore) Load(key string) string { return prefix.call("getItem", key, "") }

func (prefix sessionStore) Save(key, stored string) {
	if stored == "" {
		prefix.call("removeItem", key, "")
	} else {
		prefix.call("setItem", key, stored)
	}
}
