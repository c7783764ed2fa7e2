package launcher

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// matchList is what the scenes that list matches share.
type matchList struct {
	config Config
	page   engine.Page
	poller poller
	watch  bool // join as a spectator
}

func newMatchList(config Config) matchList {
	return matchList{config: config.withStores(), page: engine.Page{Menu: ui.Menu{Columns: 1}}}
}

func (l *matchList) game(name string) *engine.Game {
	if i := slices.IndexFunc(l.config.Games, func(g engine.Game) bool { return g.Rules.Name == name }); i >= 0 {
		return &l.config.Games[i]
	}
	return nil
}

// matches returns a button for each of a server's matches that can be played here.
func (l *matchList) matches(app *engine.App, listing vfcnet.Listing, enter func(vfcnet.Join)) (buttons []ui.Button) {
	for _, match := range listing.Matches {
		game := l.game(match.Game)
		if game == nil || (l.watch && match.Seamless()) {
			continue
		}
		facts := []string{fmt.Sprintf("%d/%d", match.Players, match.Seats), ping(listing)}
		if app.Screen.X > app.Screen.Y {
			facts = slices.Insert(facts, 0, [...]string{"In the lobby", "Playing", "Results"}[match.Phase])
		}
		leader := cmp.Or(match.Leader, "No leader")
		if match.Seamless() {
			leader = "Open world"
		}
		if match.Locked {
			facts = slices.Insert(facts, 0, "Locked")
		}
		buttons = append(buttons, ui.Button{
			Label: game.Rules.Title + " · " + leader, Value: strings.Join(facts, " · "), Color: cardOf(*game).Color,
			Do: func() { enter(vfcnet.Join{Match: match.ID, Spectate: l.watch}) },
		})
	}
	return buttons
}

func ping(listing vfcnet.Listing) string {
	return fmt.Sprintf("%d ms", max(1, listing.RoundTrip.Milliseconds()))
}

// roleButton returns the button that switches between joining as a player and as a spectator.
func (l *matchList) roleButton() ui.Button {
	roleButton := "Player"
	if l.watch {
		roleButton = "Spectator"
	}
	return ui.Stepper("Join as", roleButton, func(int) { l.watch = !l.watch })
}

// status is a line of text, with a moving bar below it while the scene waits for something.
type status struct {
	ui.Label
	busy    bool
	seconds float64
}

func newStatus(app *engine.App, text string, busy bool) status {
	return status{Label: ui.Label{Text: text, Style: gfx.Small.In(gfx.Dim)}, busy: busy, seconds: app.Uptime()}
}

func (s status) Height(c *gfx.Canvas, room geom.Vec) float64 { return s.Label.Height(c, room) + 6 }

func (s status) Draw(c *gfx.Canvas, r geom.Rect) {
	s.Label.Draw(c, r)
	if s.busy {
		ui.Busy(s.seconds).Draw(c, geom.Rect{X: r.X + r.W/4, Y: r.Y + r.H - 2, W: r.W / 2, H: 2})
	}
}
