package lab

import (
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/internal/carve"
	"github.com/vfc-arcade/arcade/engine/ui"
)

// tab identifies one of the panel's pages.
type tab int

const (
	worldTab tab = iota
	graphsTab
	tuneTab
	zonesTab
	tourTab
	tabCount
)

var tabNames = [tabCount]string{"World", "Graphs", "Tune", "Zones", "Tour"}

// page is what the panel shows under its tabs. It is used only once the server has sent a report.
type page interface {
	buttons() []ui.Button
	draw(c *gfx.Canvas, body geom.Rect, f pageFrame)
}

// pageFrame is what a page is drawn with in one frame.
type pageFrame struct {
	menu  *ui.Menu // holds the page's buttons
	lens  gfx.Lens // the game's
	gap   float64
	roomy bool // the panel is tall, and has the bandwidth graph above the page
}

// pages holds every page, and which one is shown.
type pages struct {
	world  worldPage
	graphs graphsPage
	tune   tunePage
	link   linkPage
	zones  zonesPage
	tour   tourPage

	selected tab
	menu     ui.Menu // of the selected page
}

func (p *pages) current() page {
	if p.link.open {
		return &p.link
	}
	return [tabCount]page{&p.world, &p.graphs, &p.tune, &p.zones, &p.tour}[p.selected]
}

// drawControls draws the page's buttons at the top of an area, and takes their room from it.
// If the player may not tune the match, the reason takes the rest.
func drawControls(c *gfx.Canvas, body *geom.Rect, f pageFrame, m *monitor) {
	height := min(body.H, float64(len(f.menu.Buttons))*ui.TargetSize-8)
	f.menu.Draw(c, carve.Top(body, height, f.gap))
	if !m.canTune() {
		paragraph(c, body, m.whyRestricted(), fine)
		body.H = 0
	}
}
