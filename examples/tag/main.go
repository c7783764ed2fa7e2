// Command tag is a whole networked game, for desktops and browsers: score a point
// for each second in which you are not it. docs/tutorial.md builds it step by step.
package main

import (
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/games/standalone"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// layout gives the world's shape, and how exact a runner's replica must be at each distance.
func layout(vfcnet.Setup) vfcnet.Layout {
	return vfcnet.Layout{
		Space: deadreckon.Space{Size: centre.Scale(2)}, Precision: 0.125,
		Avatar: vfcnet.Steer(runners, controls, move),
		Phi: phi.Phi{{
			Kinds: vfcnet.Names(runners), Metric: phi.Round,
			Zones: []phi.Zone{
				phi.Ring(200, 0, 0, 0, 3), // radius, θ, σ, ν, estimation points
				phi.Ring(500, 0.2, phi.Any, 6, 2),
			},
			Beyond: phi.Outside(0.5, phi.Any, 25, 1),
		}},
	}
}

var game = engine.Game{
	Rules: &vfcnet.Game{
		Name: "tag", Title: "Tag", Seats: 8, MinPlayers: 2, SoloBots: 4, Countdown: 3 * time.Second,
		Kinds: []vfcnet.Declaration{runners, tagged}, Input: controls, Layout: layout,
		NewRules: func(w *vfcnet.World) vfcnet.Rules { return rules{w} },
		NewBot:   func(v *vfcnet.View, _ uint64) vfcnet.Bot { return bot{v} },
	},
	Keymap:  input.Directions("Run", input.Button(dash, "Dash")),
	Card:    engine.Card{Blurb: "Score while you are not it"},
	NewView: func(s *engine.Stage) engine.View { return &view{Chase: engine.NewChase(s)} },
}

func main() { standalone.Main(game) }
