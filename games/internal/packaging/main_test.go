//go:build !js

package main

import "testing"

func TestAVersionsNumbersComeFromItsTag(t *testing.T) {
	for name, want := range map[string][3]uint16{
		"v1.20.3": {1, 20, 3}, "v1.2.3-14-g0a1b2c3-dirty": {1, 2, 3}, "2.5": {2, 5, 0}, "7041985": {}, "development": {},
	} {
		r, err := parseRelease(name)
		if err != nil || r.name != name || [3]uint16{r.major, r.minor, r.patch} != want {
			t.Errorf("%s gives %+v, %v", name, r, err)
		}
	}
	if r, err := parseRelease("v1.0.65536"); err == nil {
		t.Errorf("a number that is too large gives %+v", r)
	}
}
