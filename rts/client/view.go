package client

import (
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/rts/client/internal/pointer"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// view is one stage of the RTS on screen. It connects the parts, and updates and draws them in order.
type view struct {
	*scene
	land       *land
	fog        *fog
	notices    *notices
	actors     *actorSet
	effects    *effects
	selection  *selection
	orders     *commander
	markers    *markers
	tools      *markerTools
	controller *controller
	hud        *hud
}

func newView(stage *engine.Stage) engine.View {
	intel := rts.NewIntel(stage.World)
	s := &scene{Stage: stage, intel: intel, camera: camera{side: float64(intel.Map.Side) * tile}}
	v := &view{scene: s, land: newLand(intel.Map), fog: newFog(intel.Map.Side), notices: &notices{scene: s}}
	v.actors = &actorSet{scene: s, notices: v.notices, byID: map[vfcnet.ID]*actor{}, schedules: map[vfcnet.ID]rts.Schedule{}}
	v.effects = &effects{scene: s, actors: v.actors, notices: v.notices}
	v.markers = &markers{scene: s, notices: v.notices, seen: map[vfcnet.ID]allyPlacement{}}

	cursor := &pointer.Tracker{}
	queue := &queueMode{controls: stage.Controls}
	con := &console{scene: s, notices: v.notices}
	v.selection = &selection{scene: s, actors: v.actors, queue: queue}
	v.orders = &commander{scene: s, actors: v.actors, selection: v.selection, notices: v.notices, queue: queue}
	v.tools = &markerTools{scene: s, pointer: cursor, console: con, markers: v.markers, orders: v.orders, notices: v.notices, queue: queue}
	v.selection.onChange = func() {
		v.tools.close()
		v.orders.reset()
	}
	v.controller = &controller{
		scene: s, pointer: cursor, console: con, queue: queue,
		actors: v.actors, selection: v.selection, orders: v.orders, tools: v.tools, notices: v.notices,
		commands: &commandCard{scene: s, pointer: cursor, queue: queue, selection: v.selection, orders: v.orders, tools: v.tools},
	}
	v.hud = &hud{
		scene: s, pointer: cursor, console: con, orders: v.orders, markers: v.markers, tools: v.tools, notices: v.notices,
		minimap:  &minimap{scene: s, land: v.land, fog: v.fog, actors: v.actors, orders: v.orders, markers: v.markers, notices: v.notices},
		strip:    &infoStrip{scene: s, actors: v.actors, selection: v.selection, console: con},
		tutorial: &tutorial{world: stage.World, actors: v.actors, selection: v.selection},
	}
	return v
}

// Update implements engine.View.
func (v *view) Update(dt float64) {
	if v.intel.Update() {
		v.fog.relight(v.intel)
	}
	v.fog.ease(dt)
	v.camera.fit(v.Screen)
	v.effects.showDeaths()
	v.actors.update(dt)
	v.effects.fireWeapons()
	v.selection.prune()
	if v.camera.Centre == (geom.Vec{}) && len(v.actors.all) > 0 {
		v.camera.jumpTo(v.actors.home())
	}
	v.controller.update(dt)
	if v.World.Client().Spectating() {
		v.hud.console.buttons = nil
		v.hud.tutorial.skip()
		followArmy(v.scene, v.actors, dt)
	}
	rts.Look(v.World, inWorld(v.camera.Centre), v.camera.radius())

	v.orders.update()
	v.markers.update()
	v.notices.update(dt)
	v.hud.tutorial.update()
	v.effects.flyBolts(dt)
	v.Animate(&v.camera.Camera, dt)
}

// Draw implements engine.View.
func (v *view) Draw(c *gfx.Canvas) {
	tiles := v.camera.tiles()
	c.Through(&v.camera.Camera, func() {
		v.land.draw(c, tiles)
		drawCrystals(v.scene, c)
		v.actors.drawBuildings(c)
		v.fog.draw(c, tiles)
		v.orders.drawRoute(c)
		v.selection.drawRings(c)
		v.actors.drawUnits(c)
		v.effects.drawBolts(c)
		v.Particles.Draw(c, &v.camera.Camera)
		v.actors.drawBars(c)
		v.orders.drawPending(c)
	})
	v.actors.drawOwners(c)
	v.markers.draw(c)
	v.tools.drawPreview(c)
	v.Feedback.Draw(c, &v.camera.Camera)
}

// DrawHUD implements engine.View.
func (v *view) DrawHUD(c *gfx.Canvas, area geom.Rect) { v.hud.draw(c, area) }

// Cancel implements engine.Canceller.
func (v *view) Cancel() bool { return v.controller.cancel() }
