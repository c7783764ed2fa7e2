//go:build !js

package main

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/examples/arena/shooter"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// game is an ordinary ebiten.Game.
type game struct {
	ctx     context.Context
	client  *vfcnet.Client
	view    *vfcnet.View
	level   shooter.Level
	me      vfcnet.Avatar[shooter.Fighter]
	scene   *scene
	speaker *speaker

	heading       float64
	mouseX        int
	last, began   time.Time
	shop, skyView bool
	ownKills      int                      // since connecting, through all rematches
	calls         []*vfcnet.Call[struct{}] // requests that are not answered yet

	// Each effect fades from the time at which it began.
	fired, hit, hurt, noticed time.Time
	hurtFrom                  float64
	notice                    string
	sparks                    []timed[vfcnet.Vec]
	kills                     []timed[shooter.Hit]
}

type timed[T any] struct {
	value T
	time  time.Time
}

// fade goes from 1 to 0 in the seconds after a time.
func fade(from time.Time, seconds float64) float64 {
	return max(0, 1-time.Since(from).Seconds()/seconds)
}

func play(ctx context.Context, client *vfcnet.Client) error {
	ebiten.SetWindowTitle("Arena")
	ebiten.SetWindowSize(hudWidth, hudHeight)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	ebiten.SetTPS(ebiten.SyncWithFPS)
	return ebiten.RunGame(&game{ctx: ctx, client: client, scene: newScene(), speaker: newSpeaker(), began: time.Now()})
}

func (g *game) Layout(width, height int) (int, int) {
	scale := min(float64(width)/hudWidth, float64(height)/hudHeight) * ebiten.Monitor().DeviceScaleFactor()
	return max(1, int(hudWidth*scale)), max(1, int(hudHeight*scale))
}

func (g *game) Update() error {
	g.client.Update(time.Now())
	g.view = g.client.View()
	if g.ctx.Err() != nil {
		return ebiten.Termination
	}
	if g.view == nil || g.client.Err() != nil {
		ebiten.SetCursorMode(ebiten.CursorModeVisible)
		return nil // Draw says why.
	}
	g.level = shooter.NewLevel(g.view.Setup())
	g.follow()
	shooter.Input.Hold(g.view, g.controls())
	g.commands()
	for _, event := range g.view.Events() {
		g.react(event)
	}
	// The rules set the same cone. Setting it here too lets the sky view show it.
	g.client.SetPivot(phi.Pivot{Name: vfcnet.AvatarPivot, Heading: g.heading, FieldOfView: shooter.FieldOfView})
	return nil
}

// follow reads the player's own fighter. It is predicted, so a shot shows at once.
func (g *game) follow() {
	before := g.me
	g.me, _ = shooter.Fighters.Avatar(g.view)
	if g.me.State.Fired > before.State.Fired && fade(g.fired, 0.08) == 0 {
		g.fired = time.Now()
		g.speaker.play(shotSound, vfcnet.Vec{})
	}
	if g.me.ID != before.ID || g.me.Jumps != before.Jumps { // After a spawn, face an open way.
		for room := 8.0; g.level.Cast(g.me.Pos, deadreckon.Polar(1, g.heading)) < room; room -= 0.1 {
			g.heading += 1.1
		}
	}
}

func (g *game) controls() shooter.Controls {
	held := func(keys ...ebiten.Key) int8 {
		if slices.ContainsFunc(keys, ebiten.IsKeyPressed) {
			return 1
		}
		return 0
	}
	x, _ := ebiten.CursorPosition()
	captured := ebiten.CursorMode() == ebiten.CursorModeCaptured
	if captured {
		g.heading += float64(x-g.mouseX) * 0.0025
	}
	g.mouseX = x
	g.heading += float64(held(ebiten.KeyRight)-held(ebiten.KeyLeft)) * 2.4 * min(0.1, time.Since(g.last).Seconds())
	g.heading = math.Remainder(g.heading, 2*math.Pi)
	g.last = time.Now()
	return shooter.Controls{
		Forward: held(ebiten.KeyW, ebiten.KeyUp) - held(ebiten.KeyS, ebiten.KeyDown),
		Right:   held(ebiten.KeyD) - held(ebiten.KeyA),
		Heading: g.heading,
		Fire:    ebiten.IsKeyPressed(ebiten.KeySpace) || captured && ebiten.IsMouseButtonPressed(ebiten.MouseButtonLeft),
	}
}

func (g *game) commands() {
	if inpututil.IsMouseButtonJustPressed(ebiten.MouseButtonLeft) {
		ebiten.SetCursorMode(ebiten.CursorModeCaptured)
	}
	items := shooter.PackOf(g.view).Items
	for _, key := range inpututil.AppendJustPressedKeys(nil) {
		switch slot := int(key - ebiten.Key1); {
		case key == ebiten.KeyB || key == ebiten.KeyEscape && g.shop:
			g.shop = !g.shop
		case key == ebiten.KeyEscape:
			ebiten.SetCursorMode(ebiten.CursorModeVisible)
		case key == ebiten.KeyV:
			g.skyView = !g.skyView
		case key == ebiten.KeyEnter:
			g.client.SetReady(true)
		case g.shop && slot >= 0 && slot < len(shooter.Wares):
			g.calls = append(g.calls, shooter.Buy.Send(g.client, shooter.Order{Item: shooter.Item(slot)}))
		case !g.shop && slot >= 0 && slot < len(items):
			g.calls = append(g.calls, shooter.Use.Send(g.client, shooter.Order{Item: items[slot]}))
		}
	}
	for len(g.calls) > 0 && g.calls[0].Done() {
		if _, err := g.calls[0].Result(); err != nil {
			g.announce(vfcnet.Sentence(err), hurtSound)
		} else {
			g.announce("", chimeSound)
		}
		g.calls = g.calls[1:]
	}
}

func (g *game) announce(notice string, s sound) {
	g.notice = notice
	g.noticed = time.Now()
	g.speaker.play(s, vfcnet.Vec{})
}

// react turns an event into effects and sounds.
func (g *game) react(event vfcnet.Occurrence) {
	offset := event.Pos.Sub(g.me.Pos).Rotate(-g.heading)
	if shot, ok := shooter.Shots.Read(event); ok {
		end := event.Pos.Add(deadreckon.Polar(shot.Length-0.3, shot.Heading))
		g.sparks = append(g.sparks[max(0, len(g.sparks)-40):], timed[vfcnet.Vec]{end, time.Now()})
		if shot.By != g.client.Seat() {
			g.sparks = append(g.sparks, timed[vfcnet.Vec]{event.Pos.Add(deadreckon.Polar(0.3, shot.Heading)), time.Now()})
			g.speaker.play(shotSound, offset)
		}
	}
	if _, ok := shooter.Chimes.Read(event); ok {
		g.speaker.play(chimeSound, offset)
	}
	if hit, ok := shooter.Hits.Read(event); ok && hit.By == g.client.Seat() {
		g.hit = time.Now()
		g.speaker.play(hitSound, vfcnet.Vec{})
	} else if ok {
		g.hurt = time.Now()
		g.hurtFrom = hit.Heading + math.Pi
		g.speaker.play(hurtSound, vfcnet.Vec{})
	}
	if kill, ok := shooter.Kills.Read(event); ok {
		g.kills = slices.Insert(g.kills[:min(4, len(g.kills))], 0, timed[shooter.Hit]{kill, time.Now()})
		if kill.By == g.client.Seat() {
			g.ownKills++
			g.announce("You shot down "+g.client.Member(kill.Victim).Name, chimeSound)
		} else if kill.Victim == g.client.Seat() {
			g.announce(g.client.Member(kill.By).Name+" shot you down", deathSound)
		}
	}
}
