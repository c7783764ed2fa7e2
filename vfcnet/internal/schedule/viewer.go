package schedule

import (
	"reflect"

	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// heartbeatSeconds is the longest time that a client goes without a round.
const heartbeatSeconds = 1

// Viewer is the server's record of what one client holds.
type Viewer struct {
	// Pivots are the client's pivots, each with At set for this round.
	Pivots []phi.Pivot
	// Sees, when set, is the visibility filter. The filters of several viewers may run at the same time.
	Sees func(Slot) bool
	// Avatar is the id of the object that the client predicts, or 0. It is
	// sent exactly, with its velocity, under every model.
	Avatar uint64
	// Inputs is how many of the client's inputs have been applied.
	Inputs int
	// Load, from 0 to 1, is how far the bounds relax outside critical regions.
	Load float64
	// Flush sends every replica that differs, whatever its bounds.
	Flush bool
	// Budget is roughly the most bytes to send in a round. The farthest zones wait for
	// a later round. With a budget of 0 nothing is sent.
	Budget int

	// Body is what [Pool.Plan] has for the client, and may be empty. It is valid until the next round.
	Body []byte
	// Missed counts the updates that were due and did not fit the budget.
	Missed int
	// Updates counts the objects sent, in full or as a delta.
	Updates int

	pool *Pool
	*policy
	replicas       []replica // in the order in which the client holds them
	criticalEvents []*bits.Writer
	encoder        round.Encoder
	avatarVersion  versionID // reserved for the avatar's next state; no other viewer will hold it
	started        bool      // the client has been sent a round
}

// replica says which version of an object a client holds.
type replica struct {
	version       versionID
	slot          Slot
	refreshTick   int32
	extrapolating bool // the client keeps the object moving, from its past positions
}

// NewViewer returns a viewer that holds nothing yet. Its φ must have the same sets
// as the pool's, but their zones may differ.
func (p *Pool) NewViewer(sets phi.Phi) *Viewer {
	if p.policy == nil || !reflect.DeepEqual(p.policy.sets, sets) {
		p.policy = newPolicy(sets, p.format.Tick)
		p.hasSequenceBound = p.hasSequenceBound || p.policy.hasSequenceBound()
	}
	return &Viewer{pool: p, policy: p.policy}
}

// Held returns how many replicas the client holds.
func (v *Viewer) Held() int { return len(v.replicas) }

// Close releases the versions that the viewer holds.
func (v *Viewer) Close() {
	for _, r := range v.replicas {
		v.pool.versions.release(r.version)
	}
	if v.avatarVersion != noVersion {
		v.pool.versions.release(v.avatarVersion)
	}
	v.replicas = nil
	v.avatarVersion = noVersion
}

// Critical encodes a critical event once, for all the viewers that will queue it.
func (p *Pool) Critical(kind int, fields []int64) *bits.Writer {
	event := new(bits.Writer)
	p.format.WriteWhole(event, 0, kind, &round.State{Fields: fields})
	return event
}

// QueueCritical queues a critical event for the next round that is sent, and returns how many are waiting.
func (v *Viewer) QueueCritical(event *bits.Writer) int {
	v.criticalEvents = append(v.criticalEvents, event)
	return len(v.criticalEvents)
}

// reserveAvatarVersion allocates a version for the avatar before the workers start, because they cannot.
func (v *Viewer) reserveAvatarVersion() {
	if v.Avatar == 0 || v.avatarVersion != noVersion {
		return
	}
	versions := &v.pool.versions
	v.avatarVersion = versions.allocate()
	versions.get(v.avatarVersion).generation = 0
	versions.hold(v.avatarVersion)
	versions.retire(v.avatarVersion)
}

// needsRound reports whether the client must be sent a round even if no replica changes.
func (v *Viewer) needsRound() bool {
	lastTick, lastInputs := v.encoder.Told()
	silentSeconds := float64(v.pool.tick-lastTick) * v.pool.format.Tick
	return !v.started || len(v.criticalEvents) > 0 || lastInputs != v.Inputs || silentSeconds >= heartbeatSeconds
}
