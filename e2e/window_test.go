//go:build e2e && linux

package e2e

import (
	"testing"

	"github.com/vfc-arcade/arcade/e2e/rig"
)

// drawAtEverySize fails if the client ends, or leaves its scene, at any of some extreme sizes.
func (u *menuUser) drawAtEverySize() {
	u.t.Helper()
	scene := u.frame.Scene
	for _, size := range []string{"640 8", "8 640", "1 1", "4000 1", "1 4000", "40 30", "160 90", "640 360"} {
		u.Do("size", size)
		u.frame = u.Do("wait", "")
		if u.frame.Scene != scene {
			u.t.Fatalf("at the size %s, the scene %q became %q", size, scene, u.frame.Scene)
		}
	}
}

func TestAWindowOfAnySize(t *testing.T) {
	t.Parallel()
	t.Run("launcher", func(t *testing.T) {
		u := &menuUser{Puppet: rig.OpenPuppet(t, 640, 8, anyPort), t: t, device: "key"}
		u.expectScene("launcher")
		u.drawAtEverySize()
		u.walk("Host", "lobby")
		u.drawAtEverySize()
		u.walk("Invite", "invite")
		u.drawAtEverySize()
	})
	for _, game := range []string{"asteroids", "pacman", "rts"} {
		t.Run(game, func(t *testing.T) {
			u := &menuUser{Puppet: rig.OpenPuppet(t, 1, 1, "play", game), t: t, device: "key"}
			u.expectScene("match")
			u.drawAtEverySize()
			u.Do("key", "L")
			u.drawAtEverySize()
			u.Screenshot("lab")
			u.Do("key", "L")
			u.walk("=", "menu")
			u.drawAtEverySize()
		})
	}
}
