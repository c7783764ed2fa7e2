package client

import (
	"slices"
	"strconv"

	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// blastSlack is how far, in world units, a blast may be from where its rock was shown.
const blastSlack = 80

func (v *view) hearEvents() {
	for _, event := range v.World.Events() {
		if blast, ok := asteroids.Blasts.Read(event); ok && v.Fresh(event) {
			v.showBlast(blast, engine.Flat(event.Pos))
		}
		if kill, ok := asteroids.Kills.Read(event); ok {
			v.showKill(kill)
		}
		if got, ok := asteroids.Collections.Read(event); ok && v.own != nil {
			power := powerOf(got.Power)
			v.fx.warp(v.own.at, power.color)
			v.fx.Popup(power.name, v.own.at.Add(geom.V(0, 70)), power.color)
			v.Sound.Play(pickupSound)
		}
		if news, ok := asteroids.WaveNews.Read(event); ok {
			v.showWave(news)
		}
	}
}

func (v *view) showBlast(blast asteroids.Blast, at geom.Vec) {
	switch blast.Of {
	case asteroids.SmallRock, asteroids.MediumRock, asteroids.LargeRock:
		v.burst(v.brokenRock(blast.Of, at), at)
	case asteroids.AShip:
		v.explode(at, 64, v.Color(blast.By), largeBlastSound)
	case asteroids.ASaucer:
		v.explode(at, 54, saucerColor, largeBlastSound)
	case asteroids.AMine:
		v.explode(at, (asteroids.MineBlast-26)/2.4, mineColor, largeBlastSound) // Its ring shows its reach.
	case asteroids.AWarp:
		if blast.By != v.Seat { // The player's own was shown when it was predicted.
			v.fx.warp(at, v.Color(blast.By))
			v.playAt(jumpSound, at)
		}
	default:
		v.fx.sparks(at, gfx.Gold)
		v.playAt(hitSound, at)
	}
	if points := asteroids.Points(blast.Of); points > 0 && blast.By == v.Seat && blast.Of != asteroids.AShip {
		v.fx.Popup("+"+strconv.Itoa(points), at, gfx.Gold)
	}
}

func (v *view) burst(rock asteroids.Rock, at geom.Vec) {
	_, color := rockOf(rock)
	v.explode(
		at,
		rock.Radius(),
		color,
		[...]*sound.Effect{smallBlastSound, mediumBlastSound, largeBlastSound}[min(rock.Size, asteroids.LargeRock)],
	)
}

// followRocks bursts those that have gone from the screen, well inside the zones, with no word of why.
// They were broken while the player was being handed from one node to the next.
func (v *view) followRocks() {
	sets := v.World.Phi()
	reach := sets[sets.SetOf(asteroids.Rocks.Name())].Reach()
	for rock, destroyed := range asteroids.Rocks.Removed(v.World) {
		at := engine.Flat(rock.Pos)
		if !destroyed && v.own != nil && v.Camera.Sees(at, 0) && v.apart(at, v.own.at) < 0.8*reach && !v.blasted(at) {
			v.burst(rock.State, at)
		}
	}
}

// blasted reports whether this frame has brought a blast at a place.
func (v *view) blasted(at geom.Vec) bool {
	return slices.ContainsFunc(v.World.Events(), func(event vfcnet.Occurrence) bool {
		_, ok := asteroids.Blasts.Read(event)
		return ok && v.apart(at, engine.Flat(event.Pos)) < blastSlack
	})
}

// brokenRock returns the rock that a blast has just taken away.
func (v *view) brokenRock(size asteroids.Thing, at geom.Vec) asteroids.Rock {
	for rock, destroyed := range asteroids.Rocks.Removed(v.World) {
		if gap := v.Camera.Offset(engine.Flat(rock.Pos)).
			Sub(v.Camera.Offset(at)); destroyed && rock.State.Size == size &&
			gap.Len() < blastSlack {
			return rock.State
		}
	}
	return asteroids.Rock{Size: size}
}

func (v *view) explode(at geom.Vec, radius float64, color gfx.Color, noise *sound.Effect) {
	v.playAt(noise, at)
	if v.Camera.Sees(at, 4*radius) {
		v.fx.blast(at, radius, color)
		v.fx.Shake(radius / 110 * max(0, 1-v.Camera.Offset(at).Len()/800))
	}
}

func (v *view) showKill(kill asteroids.Kill) {
	cause := "a rock"
	switch kill.By {
	case asteroids.AShip:
		cause = v.Name(kill.Killer)
	case asteroids.ASaucer:
		cause = "a saucer"
	case asteroids.AMine:
		cause = "a mine"
	case asteroids.APlanet:
		cause = "a crash"
	}
	if kill.By == asteroids.AShip {
		v.Feed.Post(v.Mention(kill.Killer), engine.Span{Text: "shot", Color: gfx.Dim}, v.Mention(kill.Victim))
	} else {
		v.Feed.Post(v.Mention(kill.Victim), engine.Span{Text: "lost to " + cause, Color: gfx.Dim})
	}

	switch v.Seat {
	case kill.Victim:
		v.fate = "Destroyed by " + cause
		v.fx.Shake(1)
		v.fx.Flash(gfx.Red)
	case kill.Killer:
		v.Sound.Play(killSound)
		for _, s := range v.ships {
			if s.seat == kill.Victim {
				v.fx.Popup("+"+strconv.Itoa(asteroids.Points(asteroids.AShip)), s.at, gfx.Gold)
			}
		}
	}
}

func (v *view) showWave(news asteroids.WaveChange) {
	title := "WAVE " + strconv.Itoa(news.Wave) + " OF " + strconv.Itoa(asteroids.LastWave)
	v.banner = engine.Banner{Title: title, Line: "Destroy the burning rocks", Color: hotRockColor, Left: engine.BannerTime}
	if news.Cleared {
		v.banner.Title = "WAVE CLEARED"
		v.banner.Line = "One more life for the team"
		v.banner.Color = gfx.Green
	}
	v.Sound.Play(waveSound)
}
