//go:build !js

package settings

import "testing"

func TestProfilesAreKeptApart(t *testing.T) {
	for _, name := range []string{"XDG_CONFIG_HOME", "HOME", "AppData"} {
		t.Setenv(name, t.TempDir())
	}
	profiles := []string{"", "tag", "..", "tag/..", "/../game-tag"}
	for _, profile := range profiles {
		inUse := Defaults()
		if err := Open(profile).Change(&inUse, func(s *Settings) { s.Name = "of" + profile }); err != nil {
			t.Fatal(err)
		}
	}
	for _, profile := range profiles {
		if got, err := Open(profile).Load(); err != nil || got.Name != "of"+profile {
			t.Errorf("the profile %q has the name %q (%v)", profile, got.Name, err)
		}
	}
}
