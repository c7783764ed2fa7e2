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

// notices shows what has happened: explosions, kills, pick-ups and waves.
type notices struct {
	*scene
	ships *shipSet

	banner    engine.Banner
	lastDeath string // what last destroyed the player's ship
}

func (n *notices) readEvents() {
	for _, event := range n.World.Events() {
		if blast, ok := asteroids.Blasts.Read(event); ok && n.Fresh(event) {
			n.showBlast(blast, engine.Flat(event.Pos))
		}
		if kill, ok := asteroids.Kills.Read(event); ok {
			n.showKill(kill)
		}
		if got, ok := asteroids.Collections.Read(event); ok && n.own != nil {
			power := powerOf(got.Power)
			n.fx.warp(n.own.at, power.color)
			n.fx.Popup(power.name, n.own.at.Add(geom.V(0, 70)), power.color)
			n.Sound.Play(pickupSound)
		}
		if news, ok := asteroids.WaveNews.Read(event); ok {
			n.showWave(news)
		}
	}
}

func (n *notices) showBlast(blast asteroids.Blast, at geom.Vec) {
	switch blast.Of {
	case asteroids.SmallRock, asteroids.MediumRock, asteroids.LargeRock:
		n.explodeRock(n.brokenRock(blast.Of, at), at)
	case asteroids.AShip:
		n.explode(at, 64, n.Color(blast.By), largeBlastSound)
	case asteroids.ASaucer:
		n.explode(at, 54, saucerColor, largeBlastSound)
	case asteroids.AMine:
		n.explode(at, (asteroids.MineBlast-26)/2.4, mineColor, largeBlastSound) // Its ring shows its reach.
	case asteroids.AWarp:
		if blast.By != n.Seat { // The player's own was shown when it was predicted.
			n.fx.warp(at, n.Color(blast.By))
			n.playAt(jumpSound, at)
		}
	default:
		n.fx.sparks(at, gfx.Gold)
		n.playAt(hitSound, at)
	}
	if points := asteroids.Points(blast.Of); points > 0 && blast.By == n.Seat && blast.Of != asteroids.AShip {
		n.fx.Popup("+"+strconv.Itoa(points), at, gfx.Gold)
	}
}

func (n *notices) explodeRock(rock asteroids.Rock, at geom.Vec) {
	_, color := rockOf(rock)
	sounds := [...]*sound.Effect{smallBlastSound, mediumBlastSound, largeBlastSound}
	n.explode(at, rock.Radius(), color, sounds[min(rock.Size, asteroids.LargeRock)])
}

// showLostRocks shows an explosion for each rock that has vanished from the screen, well inside the zones, with no
// reason given. Such a rock was destroyed during the player's handover from one node to another.
func (n *notices) showLostRocks() {
	sets := n.World.Phi()
	reach := sets[sets.SetOf(asteroids.Rocks.Name())].Reach()
	for rock, destroyed := range asteroids.Rocks.Removed(n.World) {
		at := engine.Flat(rock.Pos)
		if !destroyed && n.own != nil && n.Camera.Sees(at, 0) && n.distance(at, n.own.at) < 0.8*reach && !n.blasted(at) {
			n.explodeRock(rock.State, at)
		}
	}
}

// blasted reports whether this frame has brought a blast at a place.
func (n *notices) blasted(at geom.Vec) bool {
	return slices.ContainsFunc(n.World.Events(), func(event vfcnet.Occurrence) bool {
		_, ok := asteroids.Blasts.Read(event)
		return ok && n.distance(at, engine.Flat(event.Pos)) < blastSlack
	})
}

// brokenRock returns the rock that a blast has just taken away.
func (n *notices) brokenRock(size asteroids.Thing, at geom.Vec) asteroids.Rock {
	for rock, destroyed := range asteroids.Rocks.Removed(n.World) {
		gap := n.Camera.Offset(engine.Flat(rock.Pos)).Sub(n.Camera.Offset(at))
		if destroyed && rock.State.Size == size && gap.Len() < blastSlack {
			return rock.State
		}
	}
	return asteroids.Rock{Size: size}
}

func (n *notices) explode(at geom.Vec, radius float64, color gfx.Color, noise *sound.Effect) {
	n.playAt(noise, at)
	if n.Camera.Sees(at, 4*radius) {
		n.fx.blast(at, radius, color)
		n.fx.Shake(radius / 110 * max(0, 1-n.Camera.Offset(at).Len()/800))
	}
}

func (n *notices) showKill(kill asteroids.Kill) {
	cause := "a rock"
	switch kill.By {
	case asteroids.AShip:
		cause = n.Name(kill.Killer)
	case asteroids.ASaucer:
		cause = "a saucer"
	case asteroids.AMine:
		cause = "a mine"
	case asteroids.APlanet:
		cause = "a crash"
	}
	if kill.By == asteroids.AShip {
		n.Feed.Post(n.Mention(kill.Killer), engine.Span{Text: "shot", Color: gfx.Dim}, n.Mention(kill.Victim))
	} else {
		n.Feed.Post(n.Mention(kill.Victim), engine.Span{Text: "lost to " + cause, Color: gfx.Dim})
	}

	switch n.Seat {
	case kill.Victim:
		n.lastDeath = "Destroyed by " + cause
		n.fx.Shake(1)
		n.fx.Flash(gfx.Red)
	case kill.Killer:
		n.Sound.Play(killSound)
		for _, s := range n.ships.byID {
			if s.seat == kill.Victim {
				n.fx.Popup("+"+strconv.Itoa(asteroids.Points(asteroids.AShip)), s.at, gfx.Gold)
			}
		}
	}
}

func (n *notices) showWave(news asteroids.WaveChange) {
	title := "WAVE " + strconv.Itoa(news.Wave) + " OF " + strconv.Itoa(asteroids.LastWave)
	n.banner = engine.Banner{Title: title, Line: "Destroy the burning rocks", Color: hotRockColor, Left: engine.BannerTime}
	if news.Cleared {
		n.banner.Title = "WAVE CLEARED"
		n.banner.Line = "One more life for the team"
		n.banner.Color = gfx.Green
	}
	n.Sound.Play(waveSound)
}
