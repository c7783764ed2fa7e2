package mixer

import "syscall/js"

// resumeAfterInterruptions starts the device again after the browser has stopped it, as iOS does for a call or another
// app. Oto does not show its AudioContext's state, so this asks at each chance; resuming a running context does nothing.
// A browser may refuse until the player's next gesture.
func (s *suspension) resumeAfterInterruptions() {
	document := js.Global().Get("document")
	resume := js.FuncOf(func(js.Value, []js.Value) any {
		if !document.Get("hidden").Bool() {
			s.mutex.Lock()
			defer s.mutex.Unlock()
			s.apply()
		}
		return nil
	})
	const capture = true // so that no element can keep an event from us
	for _, event := range []string{"visibilitychange", "focus", "touchend", "mouseup", "keyup"} {
		js.Global().Call("addEventListener", event, resume, capture)
	}
}
