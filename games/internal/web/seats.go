//go:build js

package web

import "syscall/js"

// tabSeats keeps seats in the tab's sessionStorage. It is the page's link, which is
// part of each key, so that following another link does not lead back to an old seat.
type tabSeats string

// call returns "" where the browser bars or has filled its storage: a reload then takes a new seat.
func (page tabSeats) call(method, server, note string) (result string) {
	defer func() { _ = recover() }()
	// Only a call turns an exception into a panic, and merely reading the property can throw.
	storage := js.Global().Get("Reflect").Call("get", js.Global(), "sessionStorage")
	if value := storage.Call(method, "vfc-arcade.seat "+server+" "+string(page), note); value.Type() == js.TypeString {
		result = value.String()
	}
	return result
}

func (page tabSeats) Load(server string) string { return page.call("getItem", server, "") }

func (page tabSeats) Save(server, note string) {
	if note == "" {
		page.call("removeItem", server, "")
	} else {
		page.call("setItem", server, note)
	}
}
