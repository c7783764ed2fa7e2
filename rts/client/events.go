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
	pingTime  = 4.0 // seconds for which the minimap shows an attack
	pingRoom  = 8 * tile
	alertGap  = 12.0 // seconds between two alerts
	toastTime = 2.2  // seconds
)

// ping is a place where the player's side is being hit.
type ping struct {
	at    geom.Vec
	until float64 // on the stage's clock
}

// news is what the player is being told.
type news struct {
	banner     engine.Banner
	toast      string
	toastLeft  float64 // seconds
	pings      []ping
	lastAttack geom.Vec
	quietUntil float64 // on the stage's clock
	greeted    bool
	overtime   bool
	defeated   bool
}

func (v *view) followNews(dt float64) {
	v.banner.Left -= dt
	v.toastLeft -= dt
	v.pings = slices.DeleteFunc(v.pings, func(p ping) bool { return p.until < v.Clock })
	for _, event := range v.World.Events() {
		if refusal, ok := rts.Refusals.Read(event); ok {
			v.refuse(refusal.Why)
		}
		if defeat, ok := rts.Defeats.Read(event); ok {
			v.showDefeat(defeat.Seat)
		}
	}
	if !v.greeted && v.World.Countdown() == 0 {
		v.greeted = true
		v.nameAllies()
	}
	if !v.overtime && v.World.RoundTick() > rts.Overtime {
		v.overtime = true
		v.announce("OVERTIME", "Every headquarters is crumbling", gfx.Red, alertSound)
	}
}

func (v *view) announce(title, line string, color gfx.Color, effect *sound.Effect) {
	v.banner = engine.Banner{Title: title, Line: line, Color: color, Left: engine.BannerTime}
	v.Sound.Play(effect)
}

func (v *view) nameAllies() {
	for _, member := range v.World.Client().Members() {
		if member.Seat != v.Seat && v.intel.Friendly(member.Seat) {
			v.Feed.Post(v.Mention(member.Seat), engine.Span{Text: "is your ally", Color: gfx.Green})
		}
	}
}

func (v *view) refuse(why rts.Reason) { v.warn(why.String()) }

func (v *view) warn(text string) {
	v.toast = text
	v.toastLeft = toastTime
	v.Sound.Play(refuseSound)
}

func (v *view) showDefeat(seat vfcnet.Seat) {
	v.Feed.Post(v.Mention(seat), engine.Span{Text: "is defeated", Color: gfx.Dim})
	if seat == v.Seat {
		v.defeated = true
		v.announce("DEFEATED", "Your last headquarters has fallen", gfx.Red, defeatSound)
	} else {
		v.Sound.Play(defeatSound)
	}
}

func (v *view) showBuilt(a *actor) {
	v.Feed.Post(engine.Span{Text: a.kind.Stats().Name, Color: gfx.Ink}, engine.Span{Text: "is ready", Color: gfx.Dim})
	v.Particles.Add(gfx.Particle{Look: gfx.Shock, At: a.at, Size: 2 * a.reach(), Life: 0.8, Color: v.tint(a)})
	v.Sound.Play(builtSound)
}

// showRefund says that a plan has been given up. A player with no headquarters loses their plans, and gets nothing back.
func (v *view) showRefund(plan *actor) {
	if len(v.owned(ofType(rts.Headquarters))) > 0 {
		v.Feed.Post(engine.Span{Text: plan.kind.Stats().Name, Color: gfx.Ink}, engine.Span{Text: "is refunded", Color: gfx.Dim})
	}
}

// crumbling reports whether an actor loses health with nobody attacking it.
func (v *view) crumbling(a *actor) bool {
	return v.overtime && a.kind == rts.Headquarters &&
		nearest(v.cast.all, a.at, 9*tile, func(b *actor) bool { return !b.friendly && b.aim != rts.Aim{} }) == nil
}

// noteAttack marks a friend's wound on the minimap, and raises the alarm for the player's own off screen.
func (v *view) noteAttack(a *actor) {
	if !a.friendly {
		return
	}
	if !slices.ContainsFunc(v.pings, func(p ping) bool { return p.at.Sub(a.at).Len() < pingRoom }) {
		v.pings = append(v.pings, ping{a.at, v.Clock + pingTime})
	}
	if a.owner != v.Seat {
		return
	}
	v.lastAttack = a.at
	if v.Clock >= v.quietUntil && !v.lens.Sees(a.at, 0) {
		v.quietUntil = v.Clock + alertGap
		how := [...]string{
			input.Keyboard: "Press " + input.KeyLabel(attackKey),
			input.Gamepad:  "Press the right stick",
			input.Touch:    "Tap the ring on the map",
		}
		v.announce("UNDER ATTACK", how[v.Input.Device]+" to look", gfx.Red, alertSound)
		v.Feedback.Flash(gfx.Red.Fade(0.5))
	}
}
