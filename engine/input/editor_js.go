package input

import (
	"fmt"
	"syscall/js"
)

// editorStyle has a font of 17 pixels, because one under 16 makes an iPhone zoom in on the element.
const editorStyle = `position:fixed;left:%.1fpx;top:%.1fpx;width:%.1fpx;height:%.1fpx;box-sizing:border-box;margin:0;padding:0 14px;
border:0;outline:0;background:none;color:#eaf4ff;caret-color:#2ee6ff;font:17px system-ui,sans-serif;-webkit-user-select:text;user-select:text`

// pageEditor lays a real input element over the canvas, which gives a phone's
// keyboard with its languages, dictation and pasting.
type pageEditor struct {
	element            js.Value // undefined while there is none
	keys, refocus      js.Func
	line               Line // as the element has it
	used               bool // in this frame
	entered, cancelled bool
}

func newEditor() editor {
	e := &pageEditor{}
	e.keys = js.FuncOf(func(_ js.Value, args []js.Value) any {
		if key := args[0].Get("key"); key.Truthy() && !args[0].Get("isComposing").Truthy() {
			e.entered = e.entered || key.String() == "Enter"
			e.cancelled = e.cancelled || key.String() == "Escape"
		}
		return nil
	})
	// An iPhone raises its keyboard only within a gesture, such as the end of the tap
	// that opened the line. Any later touch on the canvas also takes the focus away.
	e.refocus = js.FuncOf(func(js.Value, []js.Value) any {
		if e.element.Truthy() {
			e.element.Call("blur")
			e.element.Call("focus")
		}
		return nil
	})
	return e
}

func (e *pageEditor) edit(line Line) Edit {
	fresh := !e.element.Truthy()
	if fresh {
		e.open(line)
	}
	if a := line.Area; fresh || a != e.line.Area {
		corner := cornerOf(pageCanvas())
		e.element.Get("style").Set("cssText", fmt.Sprintf(editorStyle, corner.X+a.X, corner.Y+a.Y, a.W, a.H))
	}
	if fresh || line.Text != e.line.Text {
		e.element.Set("value", line.Text)
	}
	if fresh {
		e.element.Call("focus")
	}
	line.Text = e.element.Get("value").String()
	edit := Edit{Text: line.Text, Entered: e.entered, Cancelled: e.cancelled}
	e.line = line
	e.used = true
	e.entered = false
	e.cancelled = false
	return edit
}

func (e *pageEditor) open(line Line) {
	document := js.Global().Get("document")
	e.element = document.Call("createElement", "input")
	set := func(name, value string) { e.element.Call("setAttribute", name, value) }
	set("aria-label", line.Title)
	set("enterkeyhint", "done")
	set("autocomplete", "off")
	if line.Secret {
		set("type", "password")
	}
	if line.Verbatim {
		set("autocapitalize", "none")
		set("autocorrect", "off")
		set("spellcheck", "false")
	}
	e.element.Call("addEventListener", "keydown", e.keys)
	pageCanvas().Call("addEventListener", "touchend", e.refocus)
	document.Get("body").Call("appendChild", e.element)
}

func (e *pageEditor) beginFrame() {
	if !e.used && e.element.Truthy() {
		element := e.element
		e.element = js.Undefined()
		element.Call("remove")
		pageCanvas().Call("removeEventListener", "touchend", e.refocus)
		pageCanvas().Call("focus")
	}
	e.used = false
}
