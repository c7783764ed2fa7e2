// Package delayline holds messages back for some steps, and keeps their order. Fair play-out uses it to equalise latency.
package delayline

import "bytes"

// Line is the messages that wait for one client. The zero value delays nothing.
type Line struct {
	// Delay is the steps for which a new message is held.
	Delay int
	held  []entry
}

type entry struct {
	due     int
	message []byte
}

// Hold keeps a copy of a message that is sent at that step. It reports false if the message can be sent at once instead.
func (l *Line) Hold(step int, message []byte) bool {
	if l.Delay == 0 && l.Empty() {
		return false
	}
	l.held = append(l.held, entry{step + l.Delay, bytes.Clone(message)})
	return true
}

// Next removes and returns the oldest message, if it is due by that step.
func (l *Line) Next(step int) (message []byte, due bool) {
	if l.Empty() || l.held[0].due > step {
		return nil, false
	}
	message = l.held[0].message
	l.held = l.held[1:]
	return message, true
}

// Empty reports whether no message waits.
func (l *Line) Empty() bool { return len(l.held) == 0 }
