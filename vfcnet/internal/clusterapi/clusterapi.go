// Package clusterapi holds the interfaces between a server and its cluster. With them, package
// vfcnet needs to know nothing of NATS, and package cluster nothing of matches or worlds.
package clusterapi

import (
	"cmp"
	"context"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/internal/partition"
)

// WorldMatch is the ID of the seamless world's match.
const WorldMatch = "world"

// Conn is a vfcnet.Conn.
type Conn interface {
	Read() ([]byte, error)
	Write(message []byte) error
	Close() error
}

// Request is what a client asks for.
type Request struct {
	// Match, when set, is the only match that the client accepts. Ticket is the ID of a match to try first.
	Game, Match, Ticket string
	New, Spectate       bool
}

// ForWorld reports whether the request is for a seamless world of that game, if there is one.
func (r Request) ForWorld(game string) bool {
	if r.Match != "" || r.Ticket != "" {
		return cmp.Or(r.Match, r.Ticket) == WorldMatch
	}
	return !r.New && !r.Spectate && (r.Game == "" || r.Game == game)
}

// Match is a match as the directory has it. It is stored as JSON.
type Match struct {
	ID   string `json:"id"`
	Game string `json:"game"`
	// Open is whether anyone could join it, and Clients how many are connected to it.
	Open    bool `json:"open"`
	Clients int  `json:"clients"`
	// Info is what other servers need to list the match.
	Info []byte `json:"info"`
	// Checkpoint is what Restore takes, or nil if the game's world cannot be saved.
	Checkpoint []byte `json:"-"`
}

// Cluster is what a server asks of its cluster, from any goroutine.
type Cluster interface {
	// Attached gives the cluster its server, before any other call.
	Attached(Host)
	// Route returns a connection to the node that should serve a request, or nil if that is this node.
	// It may wait for a match that is being moved. After an error, the client may try again.
	Route(context.Context, Request) (Conn, error)
	// Others returns the matches of the other nodes.
	Others() []Match
	// Addresses returns those at which clients can reach the other nodes.
	Addresses() []string
	// NewMatch returns a unique match ID, and asks for the directory to be updated soon.
	NewMatch() string
}

// Host is what a cluster asks of one of its servers, from any goroutine.
type Host interface {
	// Serve is Server.Serve for a client that has been routed here.
	Serve(Conn)
	// Has reports whether a match is running here.
	Has(match string) bool
	// SaveMatches returns the matches, each with a checkpoint.
	SaveMatches() []Match
	// Vacate ends all matches and returns their last checkpoints. It disconnects the players
	// without a reason, so that they resume on another node.
	Vacate() []Match
	// Restore runs a match again, unless it is running already. It returns its world's tick, or 0 if it has none.
	Restore(checkpoint []byte) (tick int, err error)
	// Plan returns the configuration of a new seamless world of that game.
	Plan(game string) (WorldConfig, error)
	// OpenShard starts this node's share of a world. Only the first shard creates the world's objects.
	OpenShard(config WorldConfig, node Node, first bool) (Shard, error)
}

// WorldConfig is what all the nodes of a world agree on. It is stored as JSON.
type WorldConfig struct {
	Game string         `json:"game"`
	Size deadreckon.Vec `json:"size"`
	// Settings are read only by package vfcnet.
	Settings []byte `json:"settings"`
}

// Node is what a shard asks of its node, on the shard's goroutine. No method may block.
type Node interface {
	// Name returns the node's name, which no other node has ever had.
	Name() string
	// Leased reports whether the node's lease is valid, so that no other node can have taken over its objects.
	Leased() bool
	// Send sends a packet to a node. The packet may be lost.
	Send(node string, packet []byte)
	// Audited reports whether the shard should run the auditor, and call ReportOwnership after each round.
	Audited() bool
	ReportOwnership(OwnershipReport)
}

// OwnershipReport lists the objects that a node owns after a tick, and those destroyed there since its last report.
type OwnershipReport struct {
	Node  string   `json:"node"`
	Tick  int      `json:"tick"`
	Owned []uint64 `json:"owned"`
	Died  []uint64 `json:"died"`
}

// Shard is one node's share of a seamless world, for any goroutine.
type Shard interface {
	SetMap(partition.Map)
	// Receive takes a packet that another node has sent. It does not wait, and may lose it.
	Receive(packet []byte)
	// Checkpoint returns the shard's state. Call its Stored once a recovery is sure to read this checkpoint or a later one.
	Checkpoint() Checkpoint
	// Recover gives the recovery coordinator a dead node's last checkpoint, or nil if it left none.
	Recover(node string, checkpoint []byte) error
	// Close disconnects the clients without a reason, so that they resume elsewhere. It returns the last checkpoint.
	Close() Checkpoint
}

// Checkpoint is a shard's state.
type Checkpoint struct {
	Data   []byte
	Match  Match
	Load   Load
	Stored func()
	// Recovered names the dead nodes whose objects it holds.
	Recovered []string
}

// Load is a shard's figures. It is stored as JSON.
type Load struct {
	Objects int `json:"objects"`
	Players int `json:"players"`
	// Subscriptions counts the nodes that it subscribes to.
	Subscriptions int `json:"subscriptions"`
	// The totals of players and of all objects handed over, and of object updates sent to other nodes.
	Crossings int `json:"crossings"`
	Handovers int `json:"handovers"`
	Updates   int `json:"updates"`
	// Of its Rounds, Behind counts those in which what it had from another node was more than a round old.
	Rounds int `json:"rounds"`
	Behind int `json:"rounds_behind"`
	// What the auditor has found, if it runs.
	Checked    int      `json:"checked,omitempty"`
	Violations int      `json:"violations,omitempty"`
	Examples   []string `json:"examples,omitempty"`
}
