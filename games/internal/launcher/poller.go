package launcher

import (
	"context"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

const (
	pollInterval = time.Second
	// listTimeout is how long a server may take to answer before its matches are dropped from the list.
	listTimeout = 4 * time.Second
)

// listReply is a server's latest reply to a request for its matches.
type listReply struct {
	vfcnet.Listing
	err     error
	arrived bool // false until the first reply or error
}

// poller polls servers for their lists of matches, for as long as a scene keeps calling ask. The zero value is
// ready to use, and so is one that has been closed.
type poller struct {
	ctx    context.Context
	cancel context.CancelFunc
	byURL  map[string]*pollState
}

// pollState is the state of polling one server.
type pollState struct {
	last    listReply
	due     time.Time
	pending chan listReply
}

// poll returns the latest answer from a URL without blocking, and starts the next request when it is due.
func (p *poller) poll(config Config, url string) listReply {
	if p.byURL == nil {
		p.ctx, p.cancel = context.WithCancel(context.Background())
		p.byURL = map[string]*pollState{}
	}
	if p.byURL[url] == nil {
		p.byURL[url] = &pollState{}
	}
	state := p.byURL[url]
	select {
	case state.last = <-state.pending:
		state.pending = nil
		state.due = time.Now().Add(pollInterval)
	default:
	}
	if state.pending == nil && !time.Now().Before(state.due) {
		ctx := p.ctx
		pending := make(chan listReply, 1)
		state.pending = pending
		go func() { pending <- fetchListing(ctx, config, url) }()
	}
	return state.last
}

func fetchListing(ctx context.Context, config Config, url string) listReply {
	ctx, cancel := context.WithTimeout(ctx, listTimeout)
	defer cancel()
	address, err := socket.ParseAddress(url)
	if err != nil {
		return listReply{err: err, arrived: true}
	}
	listing, err := vfcnet.List(ctx, config.dialer(address, address.Dial))
	return listReply{Listing: listing, err: err, arrived: true}
}

func (p *poller) close() {
	if p.cancel != nil {
		p.cancel()
	}
	*p = poller{}
}
