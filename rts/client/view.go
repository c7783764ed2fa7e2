package client

import (
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/geom"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/sound"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// tile is a tile's side in scene units.
const tile = 32.0

func inScene(place vfcnet.Vec) geom.Vec { return engine.Flat(place).Mul(tile) }

func inWorld(at geom.Vec) vfcnet.Vec { return vfcnet.Vec{X: at.X / tile, Y: at.Y / tile} }

// view is one stage of the RTS on screen.
type view struct {
	*engine.Stage
	intel *rts.Intel
	land  *land
	fog   *fog
	lens  lens
	cast  cast
	bolts []bolt
	chart gfx.Layer

	pointer   pointer
	selection selection
	aim       aim
	route     []waypoint
	latched   bool // the Queue button stands in for Shift
	buttons   []button
	struck    strike
	schedules map[vfcnet.ID]rts.Schedule // by building

	markers markers

	news
	lesson int
}

func newView(stage *engine.Stage) engine.View {
	intel := rts.NewIntel(stage.World)
	return &view{
		Stage: stage, intel: intel, land: newLand(intel.Map), fog: newFog(intel.Map.Side),
		lens: lens{side: float64(intel.Map.Side) * tile}, cast: cast{byID: map[vfcnet.ID]*actor{}},
		schedules: map[vfcnet.ID]rts.Schedule{}, markers: markers{seen: map[vfcnet.ID]sighting{}},
	}
}

// Update implements engine.View.
func (v *view) Update(dt float64) {
	if v.intel.Update() {
		v.fog.relight(v.intel)
	}
	v.fog.drift(dt)
	v.lens.fit(v.Screen)
	v.showDeaths()
	v.followActors(dt)
	v.selection.prune(&v.cast)
	clear(v.schedules)
	for s := range rts.Schedules.Replicas(v.World) {
		v.schedules[s.State.Building] = s.State
	}
	if v.lens.Centre == (geom.Vec{}) && len(v.cast.all) > 0 {
		v.lens.cut(v.home())
	}
	v.control(dt)
	if v.World.Client().Spectating() {
		v.spectate(dt)
	}
	rts.Look(v.World, inWorld(v.lens.Centre), v.lens.radius())

	v.followRoute()
	v.followMarkers()
	v.followNews(dt)
	v.followLesson()
	v.flyBolts(dt)
	v.Animate(&v.lens.Camera, dt)
}

// home returns where the player's first headquarters is, or else the middle of the map.
func (v *view) home() geom.Vec {
	if homes := v.owned(ofType(rts.Headquarters)); len(homes) > 0 {
		return homes[0].at
	}
	return geom.V(v.lens.side/2, v.lens.side/2)
}

// Draw implements engine.View.
func (v *view) Draw(c *gfx.Canvas) {
	tiles := v.lens.tiles()
	c.Through(&v.lens.Camera, func() {
		v.land.draw(c, tiles)
		v.drawCrystals(c)
		v.drawBuildings(c)
		v.fog.draw(c, tiles)
		v.drawOrders(c)
		v.drawUnits(c)
		v.drawBolts(c)
		v.Particles.Draw(c, &v.lens.Camera)
		v.drawBars(c)
		v.drawAim(c)
	})
	v.drawOwners(c)
	v.drawMarkers(c)
	v.Feedback.Draw(c, &v.lens.Camera)
}

func (v *view) playAt(effect *sound.Effect, at geom.Vec) {
	v.Sound.PlayAt(effect, v.lens.Offset(at).Mul(1/(1.5*tile*v.lens.radius())))
}
