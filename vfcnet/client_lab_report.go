package vfcnet

import (
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Lab is one of the server's reports to a client's network lab, which come up to
// ten times a second. Their bytes are not counted in any statistic. docs/playing/lab.md describes the lab.
type Lab struct {
	// Tick is that of the round which the report followed.
	Tick int
	// Allowed is whether the client is sent the server's true state and may [Client.Tune]: in solo
	// play, or with [Settings.Lab]. Without it Truth, Regions and Errors are empty.
	Allowed bool
	Tuning  Tuning
	// Precision is the wire's step for positions.
	Precision float64
	// Pivots are the client's pivots as the server has them, including those of its units. Their cones are widened.
	Pivots []phi.Pivot
	// Bytes is [Stats.BytesDown] as of the report. Basic is what that would have been
	// had [phi.Basic] been in force while the lab was open, or 0 if the server is
	// measuring that for too many others.
	Bytes, Basic int64
	// WireBytes is [Stats.WireBytesDown] as of the report.
	WireBytes int64
	// Rollbacks counts the rollbacks of the whole match.
	Rollbacks int
	// LocalLag is the longest delay of any kind's jitter buffer.
	LocalLag time.Duration

	// Partitions are the nodes' shares, in a seamless world.
	Partitions []Partition

	Truth   []Specimen
	Regions []Disc
	// Errors is indexed by the sets of [View.Phi] and then by their zones. A set's last entry is for what lies beyond its zones.
	Errors [][]ZoneError
}

// Partition is one node's rectangle of a seamless world.
type Partition struct {
	Node      string
	Low, High Vec
	// Home is whether it has the client's player.
	Home bool
}

// Disc is a critical region at one moment.
type Disc struct {
	At     Vec
	Radius float64
}

// ZoneError is how far a zone's replicas were from the truth just after a round.
// Network delay comes on top.
type ZoneError struct {
	Replicas int
	// Received is the greatest distance of what φ bounds: see [View.Received].
	// Estimated differs from it under [phi.Reckon], where it is that of the estimate.
	Received, Estimated float64
	// Bound is ν as relaxed for the client's link, and Critical as tightened in a
	// critical region. Neither is below the wire's precision; with no ν they are +Inf.
	Bound, Critical float64
}

// Specimen is an object of any kind, as the lab shows it: a replica or a primary.
type Specimen struct {
	ID ID
	// Set is its place in φ, and Zone counts from 0, with the units' pivots.
	Set, Zone int
	Pos, Vel  Vec
	// Refreshed is the tick of a replica's latest update.
	Refreshed int
}
