package client

import (
	"slices"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	pingTime    = 4.0 // seconds for which the minimap shows an attack
	pingSpacing = 8 * tile
	alertGap    = 12.0 // seconds between two alerts
	toastTime   = 2.2  // seconds
)

// ping is a place where the player's side is being hit.
type ping struct {
	at    geom.Vec
	until float64 // on the stage's clock
}

// notices tells the player what has happened: banners, warnings, the feed and the pings on the minimap.
type notices struct {
	*scene
	banner     engine.Banner
	toast      string  // the last warning
	toastLeft  float64 // seconds
	pings      []ping
	lastAttack geom.Vec
	quietUntil float64 // no alert comes before this time on the stage's clock
	greeted    bool    // the allies have been named
	overtime   bool
	defeated   bool
}

func (n *notices) update(dt float64) {
	n.banner.Left -= dt
	n.toastLeft -= dt
	n.pings = slices.DeleteFunc(n.pings, func(p ping) bool { return p.until < n.Clock })
	for _, event := range n.World.Events() {
		if refusal, ok := rts.Refusals.Read(event); ok {
			n.refuse(refusal.Why)
		}
		if defeat, ok := rts.Defeats.Read(event); ok {
			n.showDefeat(defeat.Seat)
		}
	}
	if !n.greeted && n.World.Countdown() == 0 {
		n.greeted = true
		n.nameAllies()
	}
	if !n.overtime && n.World.RoundTick() > rts.Overtime {
		n.overtime = true
		n.announce("OVERTIME", "Every headquarters is crumbling", gfx.Red, alertSound)
	}
}

func (n *notices) announce(title, line string, color gfx.Color, effect *sound.Effect) {
	n.banner = engine.Banner{Title: title, Line: line, Color: color, Left: engine.BannerTime}
	n.Sound.Play(effect)
}

func (n *notices) nameAllies() {
	for _, member := range n.World.Client().Members() {
		if member.Seat != n.Seat && n.intel.Friendly(member.Seat) {
			n.Feed.Post(n.Mention(member.Seat), engine.Span{Text: "is your ally", Color: gfx.Green})
		}
	}
}

func (n *notices) refuse(why rts.Reason) { n.warn(why.String()) }

func (n *notices) warn(text string) {
	n.toast = text
	n.toastLeft = toastTime
	n.Sound.Play(refuseSound)
}

func (n *notices) showDefeat(seat vfcnet.Seat) {
	n.Feed.Post(n.Mention(seat), engine.Span{Text: "is defeated", Color: gfx.Dim})
	if seat == n.Seat {
		n.defeated = true
		n.announce("DEFEATED", "Your last headquarters has fallen", gfx.Red, defeatSound)
	} else {
		n.Sound.Play(defeatSound)
	}
}

func (n *notices) showBuilt(a *actor) {
	n.Feed.Post(engine.Span{Text: a.kind.Stats().Name, Color: gfx.Ink}, engine.Span{Text: "is ready", Color: gfx.Dim})
	n.Particles.Add(gfx.Particle{Look: gfx.Shock, At: a.at, Size: 2 * a.radius(), Life: 0.8, Color: n.tint(a)})
	n.Sound.Play(builtSound)
}

// showRefund says that a planned building has been cancelled.
func (n *notices) showRefund(plan *actor) {
	n.Feed.Post(engine.Span{Text: plan.kind.Stats().Name, Color: gfx.Ink}, engine.Span{Text: "is refunded", Color: gfx.Dim})
}

// noteAttack marks damage to a friend on the minimap. If the actor is the player's own and is off screen, it raises
// the alarm.
func (n *notices) noteAttack(a *actor) {
	if !a.friendly {
		return
	}
	if !slices.ContainsFunc(n.pings, func(p ping) bool { return p.at.Sub(a.at).Len() < pingSpacing }) {
		n.pings = append(n.pings, ping{at: a.at, until: n.Clock + pingTime})
	}
	if a.owner != n.Seat {
		return
	}
	n.lastAttack = a.at
	if n.Clock >= n.quietUntil && !n.camera.Sees(a.at, 0) {
		n.quietUntil = n.Clock + alertGap
		how := [...]string{
			input.Keyboard: "Press " + input.KeyLabel(attackKey),
			input.Gamepad:  "Press the right stick",
			input.Touch:    "Tap the ring on the map",
		}
		n.announce("UNDER ATTACK", how[n.Input.Device]+" to look", gfx.Red, alertSound)
		n.Feedback.Flash(gfx.Red.Fade(0.5))
	}
}
