package vfcnet

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/ratelimit"
	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/internal/workqueue"
)

const (
	// maxQueuedLines is how many lines may wait for a slow handler.
	maxQueuedLines = 4096
	// logDrainTimeout is how long a closing server waits for its log.
	logDrainTimeout = time.Second
)

// refusalLogRate bounds the lines about refusals, which anyone can cause.
var refusalLogRate = ratelimit.Rate{PerSecond: 1, Burst: 20}

// serverLog is a server's logger. Logging never waits for the handler, so a match's goroutine may log.
// Never give it a password, a token, join data, a query or an account.
type serverLog struct {
	*slog.Logger
	lines *lineQueue
	// report is Config.Report, or nil. logsFaults is whether faults also go to the logger.
	report     func(error)
	logsFaults bool

	mutex                 sync.Mutex
	refusals, admitFaults ratelimit.Limiter
	skipped               int // refusals that have not been logged or counted in the log
}

func newServerLog(config Config) *serverLog {
	lines := &lineQueue{queue: workqueue.New(maxQueuedLines), root: cmp.Or(config.Logger, slog.Default()).Handler()}
	handler := queuedHandler{Handler: lines.root, lines: lines, warningsOnly: config.Logger == nil}
	return &serverLog{
		Logger: slog.New(handler), lines: lines, report: config.Report, logsFaults: config.Logger != nil || config.Report == nil,
	}
}

// fault tells the server's owner that something has gone wrong. It waits for Config.Report.
func (l *serverLog) fault(err error) {
	if l.logsFaults {
		if summary, stack, found := strings.Cut(err.Error(), "\ngoroutine "); found {
			l.Error("fault", "error", summary, "stack", "goroutine "+stack)
		} else {
			l.Error("fault", "error", summary)
		}
	}
	if l.report != nil {
		l.report(err)
	}
}

// admitFault is fault for Config.Admit, which any client can make fail again. Those past the rate count only as refusals.
func (l *serverLog) admitFault(err error) {
	l.mutex.Lock()
	allowed := l.admitFaults.Allow(refusalLogRate, time.Now(), 1)
	l.mutex.Unlock()
	if allowed {
		l.fault(err)
	}
}

// refused logs that a client was turned away. The request is nil if the client had not asked for a seat.
func (l *serverLog) refused(address string, request *wire.Join, why error) {
	if !l.Enabled(context.Background(), slog.LevelInfo) || !l.mayLogRefusal() {
		return
	}
	reason := sanitize.Text(why.Error(), sanitize.MaxReason)
	if errors.As(why, new(admitRefusal)) { // Its text may quote the join data.
		reason = "Config.Admit refused"
	}
	line := l.With("address", address)
	if request != nil {
		line = line.With("name", sanitize.Name(request.Name))
	}
	line.Info("refused", "reason", reason)
}

func (l *serverLog) mayLogRefusal() bool {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.refusals.Allow(refusalLogRate, time.Now(), 1) {
		return true
	}
	l.skipped++
	if l.skipped == 1 {
		time.AfterFunc(10*time.Second, l.countSkipped)
	}
	return false
}

func (l *serverLog) countSkipped() {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.skipped > 0 {
		l.Info("more refusals", "count", l.skipped)
		l.skipped = 0
	}
}

// drain waits briefly for the lines that are queued.
func (l *serverLog) drain() {
	l.countSkipped()
	l.lines.queue.Drain(logDrainTimeout)
}

// lineQueue holds the lines that wait for a handler.
type lineQueue struct {
	queue *workqueue.Queue
	root  slog.Handler
	lost  atomic.Int64
}

// queuedHandler passes records to a handler on another goroutine. If too many wait, it drops the newest, and later says how many.
type queuedHandler struct {
	slog.Handler
	lines        *lineQueue
	warningsOnly bool
}

func (h queuedHandler) Enabled(ctx context.Context, level slog.Level) bool {
	return (level >= slog.LevelWarn || !h.warningsOnly) && h.Handler.Enabled(ctx, level)
}

func (h queuedHandler) Handle(ctx context.Context, record slog.Record) error {
	record = record.Clone()
	added := h.lines.queue.Add(func() {
		_ = h.Handler.Handle(ctx, record) // There is nowhere to say that the log has failed.
		if lost := h.lines.lost.Swap(0); lost > 0 {
			slog.New(h.lines.root).WarnContext(ctx, "the log is too slow, and lines were lost", "count", lost)
		}
	})
	if !added {
		h.lines.lost.Add(1)
	}
	return nil
}

func (h queuedHandler) WithAttrs(attrs []slog.Attr) slog.Handler {
	h.Handler = h.Handler.WithAttrs(attrs)
	return h
}

func (h queuedHandler) WithGroup(name string) slog.Handler {
	h.Handler = h.Handler.WithGroup(name)
	return h
}
