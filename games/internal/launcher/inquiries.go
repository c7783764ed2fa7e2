package launcher

import (
	"context"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

const (
	askEvery = time.Second
	// patience is how long a server may take to answer before its matches are dropped from the list.
	patience = 4 * time.Second
)

// answer is a server's latest reply to a request for its matches.
type answer struct {
	vfcnet.Listing
	err  error
	came bool // false until the first reply or error
}

// inquiries polls servers for their lists of matches, for as long as a scene keeps calling ask. The zero value is
// ready to use, and so is one that has been closed.
type inquiries struct {
	ctx    context.Context
	cancel context.CancelFunc
	byURL  map[string]*inquiry
}

// inquiry is the state of polling one server.
type inquiry struct {
	last    answer
	due     time.Time
	pending chan answer
}

// ask returns the latest answer from a URL without blocking, and starts the next request when it is due.
func (q *inquiries) ask(config Config, url string) answer {
	if q.byURL == nil {
		q.ctx, q.cancel = context.WithCancel(context.Background())
		q.byURL = map[string]*inquiry{}
	}
	if q.byURL[url] == nil {
		q.byURL[url] = &inquiry{}
	}
	in := q.byURL[url]
	select {
	case in.last = <-in.pending:
		in.pending = nil
		in.due = time.Now().Add(askEvery)
	default:
	}
	if in.pending == nil && !time.Now().Before(in.due) {
		ctx := q.ctx
		pending := make(chan answer, 1)
		in.pending = pending
		go func() { pending <- inquire(ctx, config, url) }()
	}
	return in.last
}

func inquire(ctx context.Context, config Config, url string) answer {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	address, err := socket.ParseAddress(url)
	if err != nil {
		return answer{err: err, came: true}
	}
	listing, err := vfcnet.List(ctx, config.dialer(address))
	return answer{Listing: listing, err: err, came: true}
}

func (q *inquiries) close() {
	if q.cancel != nil {
		q.cancel()
	}
	*q = inquiries{}
}
