// Package lane sends a connection's messages a second time as datagrams, so that a lost TCP packet stalls nothing.
//
// The stream, which is the WebSocket, carries every message in any case. Both ends number the messages by
// counting them, and the receiver takes whichever copy of the next one comes first. So the lane may open,
// close or lose everything at any moment, and the messages still arrive once each and in order.
//
// An endpoint is one end's numbering and merging. It reads no clock and does no I/O. [Client] and
// [Service.Wrap] put one on a real connection, and [Virtual] puts two on the virtual clock. A [Channel] carries
// the datagrams. The client's [Selector] decides when the lane is open, with the help of a [StallMeter].
// docs/building/datagrams.md describes the whole.
package lane
