package vfcnet

import "github.com/vfc-arcade/arcade/deadreckon"

// avatarPredictor does client-side prediction and server reconciliation for the client's own avatar. It starts from the avatar's
// exact state in the last round, and replays the inputs that the server had not applied by then. When
// a round shows that the prediction was wrong, it smooths the correction.
type avatarPredictor struct {
	id ID
	// before and after are the poses at the ticks on either side of the moment shown, and share is how far that moment is between them.
	before, after pose
	share         float64
	// stale is whether the poses must be worked out again.
	stale bool
	fader deadreckon.Fader

	// reconciling is set from the first round of an Update to the Update's end. If shouldSmooth is set
	// too, the avatar then moves gradually from oldPrediction to the new prediction.
	reconciling, shouldSmooth bool
	oldPrediction             Vec
}

// follow sets which object is the avatar.
func (a *avatarPredictor) follow(id ID) {
	if id != a.id {
		a.id = id
		a.jump()
	}
}

func (a *avatarPredictor) invalidate() { a.stale = true }

// jump notes that the avatar has teleported or been replaced, so that nothing is smoothed.
func (a *avatarPredictor) jump() {
	a.reconciling = true
	a.shouldSmooth = false
	a.stale = true
	a.fader.Cut()
}

// predict brings the poses up to date. It returns false if the client has no avatar to predict.
func (a *avatarPredictor) predict(v *View) bool {
	r := v.replicas.byID[a.id]
	predictor := v.layout.Avatar
	if r == nil || predictor == nil || v.client.spectating || v.kinds[r.Kind] != predictor.steers() {
		return false
	}
	if a.stale {
		a.replay(v, r)
		a.stale = false
	}
	return true
}

// replay runs the avatar from the last round to the moment shown.
func (a *avatarPredictor) replay(v *View, r *replica) {
	from := v.decoder.Tick
	now := max(v.Tick(), float64(from))
	tick := int(now)
	inputAt := v.inputs.replayer(v.countdownTicks())

	trajectory := v.format.Coast(r.Trajectory, from)
	motion := v.format.Motion(&trajectory)
	confirmed := Body{Pos: motion.Pos, Vel: motion.Vel, Turn: motion.Turn, Engine: Engine(r.Engine), Owner: Seat(r.Fields[0])}
	a.before.set(r.ID, confirmed, r.Fields)
	v.layout.Avatar.run(&a.before, from, tick, inputAt)
	a.after.set(r.ID, a.before.Body, a.before.row)
	v.layout.Avatar.run(&a.after, tick, tick+1, inputAt)
	a.share = now - float64(tick)
}

// position returns the predicted position at the moment shown.
func (a *avatarPredictor) position(space deadreckon.Space) Vec {
	if a.before.jumps != a.after.jumps {
		return a.after.Pos
	}
	return space.Between(a.before.Pos, a.after.Pos, a.share)
}

// smoothedPosition is position with what is left of earlier corrections.
func (a *avatarPredictor) smoothedPosition(v *View) Vec {
	return a.position(v.Space()).Add(a.fader.Offset(v.clock.seconds()))
}

// beforeRound notes where the avatar would be without the rounds of this Update.
func (a *avatarPredictor) beforeRound(v *View) {
	if a.reconciling {
		return
	}
	a.reconciling = true
	a.shouldSmooth = a.predict(v)
	if a.shouldSmooth {
		a.oldPrediction = a.position(v.Space())
	}
}

// afterRounds smooths whatever the rounds of this Update have corrected.
func (a *avatarPredictor) afterRounds(v *View) {
	if a.reconciling && a.shouldSmooth && a.predict(v) {
		correction := v.Space().Delta(a.oldPrediction, a.position(v.Space()))
		v.clock.smooth(&a.fader, correction)
	}
	a.reconciling = false
}
