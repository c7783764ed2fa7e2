package socket

import (
	"context"
	"maps"
	"sync"
	"syscall/js"
	"time"
)

// probePeriod is how long after a failed socket the next one needs a successful probe. After that it is opened anyway,
// since a page's policy, an extension or a proxy may block probes and still allow sockets.
const probePeriod = 10 * time.Second

// failedSockets is shared by all dialers, as the browser's own count of failures is.
var failedSockets = failureLog{times: map[string]time.Time{}}

// failureLog remembers the servers to which a socket has failed to open within the last probePeriod.
type failureLog struct {
	mutex sync.Mutex
	times map[string]time.Time
}

func (l *failureLog) add(a Address) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.times[a.String()] = time.Now()
}

func (l *failureLog) has(a Address) bool {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	maps.DeleteFunc(l.times, func(_ string, failed time.Time) bool { return time.Since(failed) > probePeriod })
	_, found := l.times[a.String()]
	return found
}

// probe reports whether the server answers an HTTP request. Firefox delays a new socket for longer after each one that
// has failed, by up to a minute, but does not count failed requests.
func (a Address) probe(ctx context.Context) bool {
	const firstServerError = 500 // A proxy answers 502 to 504 while its server is down.
	answered := make(chan bool, 1)
	onResponse := js.FuncOf(func(_ js.Value, arguments []js.Value) any {
		answered <- arguments[0].Get("status").Int() < firstServerError
		return nil
	})
	defer onResponse.Release()
	onFailure := js.FuncOf(func(js.Value, []js.Value) any {
		answered <- false
		return nil
	})
	defer onFailure.Release()

	// In this mode another origin needs no CORS headers. Its status then reads as 0.
	abort := js.Global().Get("AbortController").New()
	options := map[string]any{"method": "HEAD", "mode": "no-cors", "cache": "no-store", "signal": abort.Get("signal")}
	js.Global().Call("fetch", a.url("http", "healthz", ""), options).Call("then", onResponse, onFailure)
	select {
	case ok := <-answered:
		return ok
	case <-ctx.Done():
		abort.Call("abort")
		<-answered // A handler must not be released before it is called.
		return false
	}
}
