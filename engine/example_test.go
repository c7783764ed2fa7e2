package engine_test

import (
	"context"
	"fmt"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/input"
	"github.com/vfc-arcade/arcade/engine/settings"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// The examples' game has one ball, which rolls while a player holds Space.
type (
	ball     struct{}
	controls struct{ Push bool }
	rules    struct{ *vfcnet.World }
)

var (
	balls     = vfcnet.NewKind[ball]("ball")
	pushInput = vfcnet.NewInput[controls]()
)

func (rules) Join(*vfcnet.Player)  {}
func (rules) Leave(*vfcnet.Player) {}

func (r rules) Step() {
	for _, player := range r.Players() {
		if pushInput.Held(player).Push {
			for b := range balls.All(r.World) {
				b.Pos = r.Space().Fold(b.Pos.Add(vfcnet.Vec{X: 4}))
			}
		}
	}
}

const push input.Action = 0

// view follows the ball with the camera, and sends the player's controls.
type view struct {
	engine.Chase
	pilot engine.Pilot[controls]
}

func (v *view) Update(dt float64) {
	v.pilot.Steer(v.World, pushInput, func() controls { return controls{Push: v.Controls.Take(push)} })
	for b := range balls.Replicas(v.World) {
		v.Track(engine.Flat(b.Pos), 1280, dt)
	}
}

func (v *view) Draw(c *gfx.Canvas) {
	v.Paint(c, func() {
		for b := range balls.Replicas(v.World) {
			c.Ring(v.Camera.Near(engine.Flat(b.Pos)), 20, gfx.Pen{Color: gfx.Cyan, Width: 3})
		}
	})
}

func (*view) DrawHUD(*gfx.Canvas, geom.Rect) {}

var rollGame = engine.Game{
	Rules: &vfcnet.Game{
		Name: "roll", Title: "Roll", Seats: 2, Input: pushInput, Kinds: []vfcnet.Declaration{balls},
		Layout: func(vfcnet.Setup) vfcnet.Layout {
			return vfcnet.Layout{
				Space:     deadreckon.Space{Size: vfcnet.Vec{X: 2000, Y: 2000}, Wrap: true},
				Precision: 1,
				Phi:       phi.Phi{{Kinds: []string{"ball"}, Beyond: new(phi.Exact(0))}},
			}
		},
		NewRules: func(w *vfcnet.World) vfcnet.Rules {
			balls.Spawn(w, vfcnet.Body{}, ball{})
			return rules{w}
		},
	},
	Keymap:  input.Keymap{Bindings: []input.Binding{input.Button(push, "Push")}},
	NewView: func(s *engine.Stage) engine.View { return &view{Chase: engine.NewChase(s)} },
}

// This plays a game in a window, against a server in the same process. It needs a display, so go test only compiles it.
func Example() {
	server, err := vfcnet.NewServer(vfcnet.Config{Games: []*vfcnet.Game{rollGame.Rules}, Single: true})
	if err != nil {
		fmt.Println(err)
		return
	}
	defer server.Close()

	match := engine.NewMatch([]engine.Game{rollGame}, server.Dial, vfcnet.Join{Name: "Ann", Start: true})
	if err := engine.Run(context.Background(), "Roll", "roll", match); err != nil {
		fmt.Println(err)
	}
}

// A match is a scene, and can be driven without a window. Here a player joins, and presses Enter on Ready.
func ExampleNewMatch() {
	server, err := vfcnet.NewServer(vfcnet.Config{Games: []*vfcnet.Game{rollGame.Rules}, Single: true})
	if err != nil {
		fmt.Println(err)
		return
	}
	defer server.Close()

	match := engine.NewMatch([]engine.Game{rollGame}, server.Dial, vfcnet.Join{Name: "Ann"})
	defer match.Close()
	fmt.Println(match.Name())
	if err := match.AwaitSeat(context.Background()); err != nil {
		fmt.Println(err)
		return
	}

	app := &engine.App{Sound: &sound.Speaker{}, Screen: geom.V(1280, 720)}
	match.Update(app, vfcnet.TickSeconds)
	fmt.Println(match.Name())

	app.Input.Keys.Pressed = []ebiten.Key{ebiten.KeyEnter}
	for frames := time.Tick(vfcnet.Tick); match.Name() != "match" && match.Err() == nil; <-frames {
		match.Update(app, vfcnet.TickSeconds)
		app.Input = input.State{}
	}
	fmt.Println(match.Name())
	// Output:
	// connecting
	// lobby
	// match
}

// Scenes form a stack. The settings scene pops itself when the player presses Escape.
func ExampleApp_Push() {
	app := &engine.App{Sound: &sound.Speaker{}, Settings: settings.Defaults()}
	app.Push(engine.NewSettings([]engine.Game{rollGame}))
	fmt.Println(app.Top().Name())

	app.Input.Keys.Pressed = []ebiten.Key{ebiten.KeyEscape}
	app.Top().Update(app, 1.0/60)
	fmt.Println(app.Top())
	// Output:
	// settings
	// <nil>
}
