package vfcnet

import "github.com/vfc-arcade/arcade/vfcnet/internal/wire"

// A server is a stranger too. These bound what a client keeps of its word, and a longer list is cut.
const (
	defaultMaxReplicas = 1 << 18 // see Join.MaxReplicas
	maxGames           = 64
	maxListedMatches   = 4096 // in a listing
	maxPivots          = 512  // that the rules give, or that a report names
	maxPivotNames      = 64   // in a set of φ
	maxParts           = 1024 // of a seamless world
	maxWordBytes       = 256  // bytes of a token, an address or a pivot's name
)

// One Update spends about this much effort at most, and leaves the other messages for the next.
// A message's byte costs 1, and all that an honest server sends ahead of acknowledgements fits.
const (
	maxEffort     = 2 << 20
	messageEffort = 32
	updateEffort  = 16             // for each object in a round
	layoutEffort  = maxEffort / 16 // for a message that has a world or its zones laid out
)

// atMost cuts a list, and lets go of the rest.
func atMost[T any](most int, list []T) []T {
	if len(list) <= most {
		return list
	}
	return append([]T(nil), list[:most]...)
}

// drain handles what has arrived, or as much as one Update may, and reports whether more can come.
func (c *Client) drain() (open bool) {
	c.effort = 0
	for taken := false; c.err == nil && c.effort < maxEffort && !c.view.full(); {
		if message, ok := c.conn.Next(); ok {
			c.handle(message)
		} else if taken {
			return open
		} else {
			open = c.conn.Fetch()
			taken = true
		}
	}
	c.conn.MarkActive() // what waits is no silence
	return true
}

func (c *Client) handle(message []byte) {
	if !wire.OfLab(message) {
		c.stats.BytesDown += int64(len(message))
		c.wireCost.Received(c.clock.elapsed, len(message))
		c.received += int64(len(message))
	}
	updates := c.stats.Updates
	if err := c.receive(message); err != nil {
		c.fail(err)
	}
	c.effort += messageEffort + len(message) + updateEffort*(c.stats.Updates-updates)
}

// full reports whether there is news enough for one Update. The view may be nil.
func (v *View) full() bool {
	if v == nil || len(v.events)+len(v.removed) < maxNews {
		return false
	}
	v.dropStale()
	return len(v.events)+len(v.removed) >= maxNews/2
}
