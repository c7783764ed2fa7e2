package platform

import "syscall/js"

// WakeLock keeps the screen on, where the page may. A browser offers that only over HTTPS or from localhost.
// The zero value holds no lock.
type WakeLock struct {
	wanted     bool
	requesting bool
	sentinel   js.Value // the lock that was last granted, if any

	onGranted, onRefused js.Func
}

// Set takes or releases the lock. It is cheap enough to call in each frame.
func (l *WakeLock) Set(wanted bool) {
	if wanted == l.wanted {
		return
	}
	l.wanted = wanted
	if !js.Global().Get("navigator").Get("wakeLock").Truthy() {
		return
	}
	if l.onGranted.IsUndefined() {
		l.listen()
	}
	l.update()
}

func (l *WakeLock) listen() {
	l.onGranted = js.FuncOf(func(_ js.Value, arguments []js.Value) any {
		l.requesting = false
		l.sentinel = arguments[0]
		if !l.wanted {
			l.update()
		}
		return nil
	})
	l.onRefused = js.FuncOf(func(js.Value, []js.Value) any {
		l.requesting = false
		return nil
	})
	// A browser releases the lock of a hidden page, and may refuse a request that follows no gesture.
	retry := js.FuncOf(func(js.Value, []js.Value) any {
		l.update()
		return nil
	})
	const capture = true
	for _, event := range []string{"visibilitychange", "touchend", "mouseup", "keyup"} {
		js.Global().Call("addEventListener", event, retry, capture)
	}
}

func (l *WakeLock) update() {
	held := l.sentinel.Truthy() && !l.sentinel.Get("released").Bool()
	hidden := js.Global().Get("document").Get("hidden").Bool()
	switch {
	case held && !l.wanted:
		l.sentinel.Call("release")
		l.sentinel = js.Undefined()
	case l.wanted && !held && !hidden && !l.requesting:
		l.requesting = true
		js.Global().Get("navigator").Get("wakeLock").Call("request", "screen").Call("then", l.onGranted, l.onRefused)
	}
}
