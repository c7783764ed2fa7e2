package orders

import "slices"

// Counter is the server's end: how many of a seat's orders the world has applied.
type Counter struct {
	Applied int
	// unconfirmed holds the ticks of the last orders, which a rollback could still undo.
	unconfirmed []int
}

// Count notes an order that applies at a tick. The world is final up to the tick confirmed.
func (c *Counter) Count(tick, confirmed int) {
	c.Applied++
	c.confirm(confirmed)
	c.unconfirmed = append(c.unconfirmed, tick)
}

// End takes back the orders after the world's last tick. A rollback can end play before them.
func (c *Counter) End(lastTick int) {
	c.confirm(lastTick)
	c.Applied -= len(c.unconfirmed)
	c.unconfirmed = nil
}

func (c *Counter) confirm(confirmed int) {
	c.unconfirmed = slices.DeleteFunc(c.unconfirmed, func(tick int) bool { return tick <= confirmed })
}
