package lab

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/carve"
	"github.com/vfc-arcade/arcade/engine/internal/netstatus"
	"github.com/vfc-arcade/arcade/engine/ui"
)

const linkAdvice = "On a WebSocket, a lost packet holds up all those behind it, and the game stalls. " +
	"Choose a link with loss, and then change the connection as you play. Both last only for this match."

// linkPage changes the player's simulated link and transport, and shows the stalls. It opens from the tunePage.
type linkPage struct {
	monitor *monitor
	network *network
	open    bool
}

func (p *linkPage) buttons() []ui.Button {
	return []ui.Button{
		ui.Stepper("Link", p.network.linkName(), p.network.stepLink),
		netstatus.TransportStepper(p.network.transport.Current(), p.network.setTransport),
		{Label: "Back", Do: func() { p.open = false }},
	}
}

func (p *linkPage) draw(c *gfx.Canvas, body geom.Rect, f pageFrame) {
	f.menu.Draw(c, carve.Top(&body, float64(len(f.menu.Buttons))*ui.TargetSize-8, f.gap))
	drawStalls(c, carve.Top(&body, min(body.H, maxStallsHeight), f.gap), p.monitor)
	if body.H >= float64(len(c.Wrap(linkAdvice, gfx.Small, body.W)))*gfx.Small.LineHeight() {
		paragraph(c, &body, linkAdvice, gfx.Small)
	}
}
