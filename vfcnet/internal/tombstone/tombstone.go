// Package tombstone keeps destroyed objects from coming back in a seamless world.
//
// Only an object's owner can tell its subscribers of its end, but an object that has just changed nodes still
// has ghosts that follow the former owner. So its end is sent to every node, and each ignores older updates of it.
package tombstone

import "maps"

// Set holds the tick at which each object was destroyed. The zero value is empty.
type Set struct{ ticks map[uint64]int }

// Add notes that an object was destroyed at a tick.
func (s *Set) Add(id uint64, tick int) {
	if s.ticks == nil {
		s.ticks = map[uint64]int{}
	}
	s.ticks[id] = tick
}

// Obsolete reports whether an update from that tick is no newer than the object's end.
// A newer one is valid, because a failover can restore an object. Ticks count from 1.
func (s *Set) Obsolete(id uint64, tick int) bool { return s.ticks[id] >= tick }

// ForgetBefore drops the tombstones that are older than a tick.
func (s *Set) ForgetBefore(tick int) {
	maps.DeleteFunc(s.ticks, func(_ uint64, destroyed int) bool { return destroyed < tick })
}
