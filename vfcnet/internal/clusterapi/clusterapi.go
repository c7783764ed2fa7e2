// Package clusterapi is where a server meets the cluster that it is a node of. Package
// vfcnet knows nothing of NATS, and package cluster nothing of matches or worlds.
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
	// Match, when set, is the only one that will do. Ticket is one that is worth a try.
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
	// Info is for other servers to list it by.
	Info []byte `json:"info"`
	// Checkpoint is what Restore takes, or nil if the game's world cannot be saved.
	Checkpoint []byte `json:"-"`
}

// Cluster is what a server asks of its cluster, from any goroutine.
type Cluster interface {
	// Attached is given the server, first of all.
	Attached(Host)
	// Route returns a connection to the node that should serve a request, or nil if that is
	// this one. It may wait for a match that is being moved. An error is worth another try.
	Route(context.Context, Request) (Conn, error)
	// Others returns the matches of the other nodes.
	Others() []Match
	// Addresses returns those at which clients can reach the other nodes.
	Addresses() []string
	// NewMatch returns an ID that no match has had, and has the directory brought up to date soon.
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
	// Vacate ends all matches and hangs up with no farewell, so that the players resume
	// elsewhere. It returns their last checkpoints.
	Vacate() []Match
	// Restore runs a match again, unless it is running already. It returns its world's tick, or 0 if it has none.
	Restore(checkpoint []byte) (tick int, err error)
	// Plan returns the terms of a new seamless world of that game.
	Plan(game string) (WorldConfig, error)
	// OpenShard starts this node's share of a world, which is then empty unless it is the first.
	OpenShard(terms WorldConfig, post Node, first bool) (Shard, error)
}

// WorldConfig are what all the nodes of a world agree on. They are stored as JSON.
type WorldConfig struct {
	Game string         `json:"game"`
	Size deadreckon.Vec `json:"size"`
	// Settings are the server's own business.
	Settings []byte `json:"settings"`
}

// Node is what a shard asks of its node, on the shard's goroutine. None of it may wait.
type Node interface {
	// Name returns the node's, which no other has had.
	Name() string
	// Leased reports whether no other node can have been given this one's objects.
	Leased() bool
	// Send sends a packet to a node, or loses it.
	Send(node string, packet []byte)
	// Audited reports whether the shard is to run the auditor, and to give a OwnershipReport after each round.
	Audited() bool
	ReportOwnership(OwnershipReport)
}

// OwnershipReport is the objects that a node owns after a tick, and those that have been destroyed there since its last.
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
	// Checkpoint returns the shard's state. Call its Stored once any heir is sure to read this or a later one.
	Checkpoint() Checkpoint
	// Recover gives the heir a dead node's last checkpoint, or nil if it left none.
	Recover(node string, checkpoint []byte) error
	// Close hangs up on the clients with no farewell, and returns the last checkpoint.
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
