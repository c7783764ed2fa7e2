package vfcnet

import (
	"cmp"

	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
)

// applyRound applies one of the server's rounds, which is a delta-encoded snapshot. Package internal/round has the format.
func (v *View) applyRound(data []byte) error {
	c := v.client
	v.avatar.beforeRound(v)
	err := v.decodeRound(data)
	c.budget.spend(v.replicas.sweep())
	if err != nil {
		return err
	}
	c.traffic.eventBits += int64(v.decoder.EventBits)
	c.inputs.applyRound(v)
	c.requests.applyRound()
	lateness := v.clock.roundLateness(&c.clock)
	v.interpolator.observeRound(lateness)
	c.lane.stalls.Round(ticksToDuration(lateness))
	v.rounds++
	v.clock.frame++
	v.avatar.invalidate()
	c.writes.Drop(v.reconcileWrite)
	v.notifyListeners()
	if c.join.OnRound != nil {
		c.join.OnRound(v)
	}
	return nil
}

func (v *View) decodeRound(data []byte) error {
	if v.retuning.next != nil {
		return v.decodeFullRound(data)
	}
	return v.decoder.Apply(data)
}

// resetDecoder prepares for a round that depends on no earlier one.
func (v *View) resetDecoder() {
	v.decoder = round.Decoder[*replica]{
		Format:     &v.format,
		Listener:   (*roundListener)(v),
		MaxRecords: cmp.Or(v.client.join.MaxReplicas, defaultMaxReplicas),
	}
}

// roundListener receives what the decoder finds in a round. It is a type of its own so
// that these methods are not part of View's API.
type roundListener View

func (l *roundListener) Entered(record *round.Record) *replica {
	v := (*View)(l)
	r := v.interpolator.newReplica(record)
	v.replicas.add(r)
	v.client.stats.Updates++
	v.recordChange(Entered, r)
	if r.ID == v.avatar.id {
		v.avatar.jump()
	}
	return r
}

func (l *roundListener) Changed(r *replica, jumped, halted bool) {
	v := (*View)(l)
	v.interpolator.update(r, jumped, halted)
	v.client.stats.Updates++
	v.client.budget.spend(len(r.Fields) - v.format.Kinds[r.Kind].Fields) // The decoder has copied its collections.
	v.recordChange(Updated, r)
	if jumped && r.ID == v.avatar.id {
		v.avatar.jump()
	}
}

func (l *roundListener) Removed(r *replica, destroyed bool) {
	v := (*View)(l)
	r.destroyed = destroyed
	r.refreshed = v.decoder.Tick
	v.replicas.remove(r)
	if destroyed {
		v.recordChange(Destroyed, r)
	} else {
		v.recordChange(Left, r)
	}
}

func (l *roundListener) Happened(record *round.Record) {
	v := (*View)(l)
	kind := v.kinds[record.Kind]
	deadline := v.interpolator.buffers[record.Kind].MaxDelay()
	if kind.class == round.Critical {
		v.criticalEvents++
	} else if v.clock.roundLateness(&v.client.clock) > deadline {
		v.client.stats.Discarded++
		return
	}
	pos := v.format.Motion(&record.Trajectory).Pos
	v.events = append(v.events, Occurrence{Pos: pos, Tick: v.decoder.Tick, kind: kind, row: record.Fields})
}
