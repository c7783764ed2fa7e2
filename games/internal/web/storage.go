//go:build js

package web

import "syscall/js"

// sessionStore is a [launcher.Store] in the tab's sessionStorage. The string sets its keys apart from those of other
// stores.
type sessionStore string

// call runs a method of sessionStorage. It returns "" if the browser forbids storage or has filled it. A reload
// then takes a new seat.
func (s sessionStore) call(method, key, value string) (result string) {
	defer func() { _ = recover() }()
	// Reading this property can throw. Reflect.get reads it in a call, since only a call turns an exception into a
	// Go panic.
	storage := js.Global().Get("Reflect").Call("get", js.Global(), "sessionStorage")
	if got := storage.Call(method, "vfc-arcade.seat "+key+" "+string(s), value); got.Type() == js.TypeString {
		result = got.String()
	}
	return result
}

func (s sessionStore) Load(key string) string { return s.call("getItem", key, "") }

func (s sessionStore) Save(key, value string) {
	if value == "" {
		s.call("removeItem", key, "")
	} else {
		s.call("setItem", key, value)
	}
}
