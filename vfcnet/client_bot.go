package vfcnet

import "maps"

// Autoplay hands the seat to the game's [Bot], which is always ready for a rematch.
func (c *Client) Autoplay() { c.autopilot.on = true }

// autopilot decides when a client that is played by a bot says that it is ready.
type autopilot struct {
	on bool
	// saidReady is whether the client has said that it is ready since play last began.
	saidReady bool
}

// shouldSayReady takes a change of status. A bot is ready whenever play ends. Since it will play
// anything, it is also ready again after a change of options has reset everyone.
func (a *autopilot) shouldSayReady(before, now *Status) bool {
	if now.Phase == PhaseActive {
		a.saidReady = false
	}
	playEnded := now.Phase == PhaseIdle && before.Phase != PhaseIdle
	optionsChanged := !maps.Equal(before.Setup.Options, now.Setup.Options)
	return a.on && (playEnded || (a.saidReady && optionsChanged))
}

// viewBot is the bot that plays in one view.
type viewBot struct {
	Bot      // nil until it first thinks
	lastTick int
}

// runBot lets the bot think, at most once a tick, if the client is on autoplay.
func (v *View) runBot() {
	tick := int(v.clock.now)
	hasBot := v.client.autopilot.on && v.game.NewBot != nil
	inPlay := v.rounds > 0 && v.clock.now < v.clock.frozenAt
	if !hasBot || !inPlay || tick == v.bot.lastTick {
		return
	}
	if v.bot.Bot == nil {
		seed := uint64(v.setup.Seed)<<16 + uint64(v.client.seat)
		v.bot.Bot = v.game.NewBot(v, seed)
	}
	v.bot.lastTick = tick
	v.bot.Think()
}
