//go:build e2e && linux

package e2e

import (
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

// drawAtEverySize fails if the client ends, or leaves its scene, at any of some extreme sizes.
func (v *tourist) drawAtEverySize() {
	v.t.Helper()
	scene := v.frame.Scene
	for _, size := range []string{"640 8", "8 640", "1 1", "4000 1", "1 4000", "40 30", "160 90", "640 360"} {
		v.Do("size", size)
		v.frame = v.Do("wait", "")
		if v.frame.Scene != scene {
			v.t.Fatalf("at the size %s, the scene %q became %q", size, scene, v.frame.Scene)
		}
	}
}

func TestAWindowOfAnySize(t *testing.T) {
	t.Parallel()
	t.Run("launcher", func(t *testing.T) {
		v := &tourist{Puppet: rig.OpenPuppet(t, 640, 8, anyPort), t: t, device: "key"}
		v.reach("launcher")
		v.drawAtEverySize()
		v.walk("Host", "lobby")
		v.drawAtEverySize()
		v.walk("Invite", "invite")
		v.drawAtEverySize()
	})
	for _, game := range []string{"asteroids", "pacman", "rts"} {
		t.Run(game, func(t *testing.T) {
			v := &tourist{Puppet: rig.OpenPuppet(t, 1, 1, "play", game), t: t, device: "key"}
			v.reach("match")
			v.drawAtEverySize()
			v.Do("key", "L")
			v.drawAtEverySize()
			v.Screenshot("lab")
			v.Do("key", "L")
			v.walk("=", "menu")
			v.drawAtEverySize()
		})
	}
}
