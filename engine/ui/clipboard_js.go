package ui

import (
	"strings"
	"sync"
	"syscall/js"

	"github.com/vfc-arcade/arcade/engine/input"
)

// clipboard follows the page's paste events, which unlike navigator.clipboard need
// neither HTTPS nor a permission. The zero value is ready to use.
type clipboard struct{ listening bool }

// lastPaste returns where the text of the latest paste is put.
var lastPaste = sync.OnceValue(func() *string {
	const beforeTheCanvas = true
	text := new(string)
	// Ebitengine cancels each key that it is given, and a cancelled key pastes nothing.
	js.Global().Call("addEventListener", "keydown", js.FuncOf(func(_ js.Value, args []js.Value) any {
		event := args[0]
		held := func(name string) bool { return event.Get(name).Truthy() }
		key := event.Get("key").String()
		v := strings.EqualFold(key, "v") || len(key) > 1 && event.Get("code").String() == "KeyV" // as on a Cyrillic layout
		commandV := v && (held("ctrlKey") || held("metaKey")) && !held("altKey")
		shiftInsert := key == "Insert" && held("shiftKey")
		if commandV || shiftInsert {
			event.Call("stopPropagation")
		}
		return nil
	}), beforeTheCanvas)
	js.Global().Call("addEventListener", "paste", js.FuncOf(func(_ js.Value, args []js.Value) any {
		// A phone's text box pastes by itself.
		if data := args[0].Get("clipboardData"); data.Truthy() && args[0].Get("target").Get("tagName").String() != "INPUT" {
			*text = data.Call("getData", "text/plain").String()
		}
		return nil
	}))
	return text
})

// pasted returns what has been pasted since the last call. The first call returns nothing.
func (c *clipboard) pasted(*input.State) (got pasteResult) {
	if c.listening {
		got.text = *lastPaste()
	}
	c.listening = true
	*lastPaste() = ""
	return got
}
