//go:build !js

package main

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/examples/arena/shooter"
	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	middle = hudWidth / 2
	lesson = "W A S D to move  ·  Mouse or arrow keys to turn  ·  Click or Space to fire"
)

func seatColour(seat vfcnet.Seat) color.RGBA {
	return []color.RGBA{cyan, gold, pink, green, red, {170, 150, 255, 255}, {255, 150, 70, 255}}[seat%7]
}

func (g *game) Draw(screen *ebiten.Image) {
	p := painter{screen, float64(screen.Bounds().Dx()) / hudWidth}
	if err := g.client.Err(); err != nil {
		p.text(vfcnet.Sentence(err), middle, 340, 20, centre, white)
		p.text("Close this window, and start the game again.", middle, 380, 20, centre, grey)
		return
	}
	if g.view == nil {
		p.text("Connecting…", middle, 360, 28, centre, white)
		return
	}
	g.drawScene()
	p.image(g.scene.image, 0, 0, hudWidth/width)
	g.drawCombat(p)
	g.drawStatus(p)
	switch {
	case ebiten.IsKeyPressed(ebiten.KeyTab) || g.client.Status().Phase == vfcnet.PhaseIdle:
		g.drawScores(p)
	case g.shop:
		g.drawShop(p)
	case g.skyView:
		g.drawSkyView(p)
	case fade(g.began, 10) > 0:
		p.text(lesson, middle, 170, 26, centre, faint(white, 8*fade(g.began, 10)))
	}
	if wait, lost := g.client.Reconnecting(); lost {
		p.text(fmt.Sprintf("Reconnecting. Your seat is kept for %.0f s.", wait.Seconds()), middle, 560, 26, centre, red)
	} else {
		p.text(g.notice, middle, 560, 26, centre, faint(gold, 4*fade(g.noticed, 2.2)))
	}
}

// drawCombat draws the names, the gun, the crosshair, the hit marker and the direction of damage.
func (g *game) drawCombat(p painter) {
	for f := range shooter.Fighters.Replicas(g.view) {
		x, y, ahead := g.scene.project(f.Pos.Add(vfcnet.Vec{Z: 1.2}))
		if ahead > 1 && ahead < 14 && f.State.Health > 0 && g.level.Sees(g.me.Pos, f.Pos) {
			p.text(g.client.Member(f.Owner).Name, 2*x, 2*y-14, 16, centre, seatColour(f.Owner))
			p.box(2*x-25, 2*y-3, float64(f.State.Health)/2, 3, seatColour(f.Owner))
		}
	}
	if *flashes {
		p.box(0, 0, hudWidth, hudHeight, faint(red, 0.2*fade(g.hurt, 0.3)))
	}
	if g.me.State.Health <= 0 {
		return
	}
	recoil := math.Pow(fade(g.fired, 0.22), 2)
	sway := deadreckon.Polar(1.6*g.me.Vel.Len(), g.view.Tick()/6)
	p.icon(spark, middle+132, 478, 260*fade(g.fired, 0.09))
	p.image(gun, middle+sway.X+14*recoil, 362+math.Abs(sway.Y)+16*recoil, 1+0.1*recoil)
	ray := func(angle, from, to, thickness float64, c color.RGBA) {
		crosshair := vfcnet.Vec{X: middle, Y: hudHeight / 2}
		p.line(crosshair.Add(deadreckon.Polar(from, angle)), crosshair.Add(deadreckon.Polar(to, angle)), thickness, c)
	}
	for i := range 4 {
		ray(float64(i)*math.Pi/2, 5+5*recoil, 13+5*recoil, 2, white)
		ray((float64(i)+0.5)*math.Pi/2, 13, 27, 3, faint(red, 2*fade(g.hit, 0.25)))
	}
	for i := -0.3; i <= 0.3; i += 0.02 {
		ray(g.hurtFrom-g.heading-math.Pi/2+i, 130, 158-80*math.Abs(i), 4, faint(red, 2*fade(g.hurt, 1)))
	}
}

func (g *game) drawStatus(p painter) {
	pack := shooter.PackOf(g.view)
	health := float64(max(0, g.me.State.Health))
	p.box(20, 620, 520, 90, dark)
	p.text(fmt.Sprint(health), 92, 646, 32, right, white)
	p.box(104, 638, 150, 14, faint(grey, 0.25))
	p.box(104, 638, 1.5*health, 14, mix(red, green, health/100))
	p.text(fmt.Sprint(pack.Credits, " credits"), 104, 670, 17, left, gold)
	for slot := range shooter.Slots {
		x := 276 + 65*float64(slot)
		p.box(x, 626, 59, 56, faint(grey, 0.14))
		if slot < len(pack.Items) {
			p.icon(firstItem+int(pack.Items[slot]), x+31, 655, 50)
		}
		p.text(strconv.Itoa(slot+1), x+4, 637, 14, left, grey)
	}
	for i, end := range []int{g.me.State.Shield, g.me.State.Rapid} {
		if seconds := (float64(end) - g.view.Tick()) * vfcnet.TickSeconds; seconds > 0 {
			p.icon(firstItem+int(shooter.Shield)+i, 44+100*float64(i), 594, 40)
			p.text(fmt.Sprintf("%.0f s", math.Ceil(seconds)), 68+100*float64(i), 596, 18, left, white)
		}
	}
	mouse := "Click to look with the mouse"
	if ebiten.CursorMode() == ebiten.CursorModeCaptured {
		mouse = "Esc frees the mouse"
	}
	p.text("1–4 Use  ·  B Shop  ·  V Sky view  ·  Tab Scores  ·  "+mouse, 30, 697, 14, left, grey)
	seconds := max(0, g.level.LastTick-g.view.RoundTick()) / vfcnet.TicksPerSecond
	p.box(middle-110, 12, 220, 40, dark)
	p.text(fmt.Sprintf("%d:%02d", seconds/60, seconds%60), middle-94, 33, 24, left, white)
	p.text(fmt.Sprint("Kills ", g.client.Member(g.client.Seat()).Score), middle+94, 33, 24, right, cyan)
	for i, kill := range g.kills { // The newest is first.
		line := g.client.Member(kill.value.By).Name + "  »  " + g.client.Member(kill.value.Victim).Name
		p.box(hudWidth-220, 12+26*float64(i), 208, 24, faint(dark, 5*fade(kill.time, 6)))
		p.text(line, hudWidth-20, 25+26*float64(i), 17, right, faint(seatColour(kill.value.By), 5*fade(kill.time, 6)))
	}
}

func (g *game) drawShop(p painter) {
	p.box(380, 170, 520, 350, dark)
	p.text("Shop", 410, 210, 32, left, cyan)
	for i, ware := range shooter.Wares {
		y := 280 + 76*float64(i)
		p.text(strconv.Itoa(i+1), 410, y, 24, left, grey)
		p.icon(firstItem+i, 474, y, 68)
		p.text(ware.Name, 524, y-11, 22, left, white)
		p.text(ware.Effect, 524, y+15, 16, left, grey)
		p.text(fmt.Sprint(ware.Price, " credits"), 870, y-11, 20, right, gold)
	}
	p.text("1–3 Buy  ·  B Close  ·  Kills and coins earn credits", middle, 495, 16, centre, grey)
}

func (g *game) drawScores(p painter) {
	members := g.client.Members()
	slices.SortStableFunc(members, func(a, b vfcnet.Member) int { return b.Score - a.Score })
	title := "Scores"
	if status := g.client.Status(); status.Phase == vfcnet.PhaseIdle {
		title = status.Outcome.Headline + ". Enter plays again"
		if g.client.Member(g.client.Seat()).Ready {
			title = "Waiting for the others"
		}
	}
	p.box(400, 80, 480, 455, dark)
	p.text(title, 430, 118, 28, left, cyan)
	for place, m := range members {
		y := 165 + 30*float64(min(place, 10))
		if m.Seat == g.client.Seat() {
			p.box(416, y-15, 448, 28, faint(cyan, 0.2))
		} else if place >= 10 { // Past the tenth place, only your own line is shown.
			continue
		}
		p.text(fmt.Sprintf("%d.", place+1), 458, y, 20, right, grey)
		p.text(m.Name, 472, y, 20, left, seatColour(m.Seat))
		p.text(strconv.Itoa(m.Score), 850, y, 20, right, white)
	}
	p.text(fmt.Sprint("Your kills in all matches: ", shooter.PackOf(g.view).Career+g.ownKills), middle, 508, 17, centre, gold)
}
