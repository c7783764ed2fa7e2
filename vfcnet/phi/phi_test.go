package phi

import (
	"math"
	"strings"
	"testing"
)

func sound() Phi {
	return Phi{{Kinds: []string{"ship", "rock"}, Zones: []Zone{
		{0, Degree{Sequence: Max(0)}},
		{10, Degree{Time: Max(1), Value: Max(4)}},
		{20, Degree{Time: Max(2), Value: Max(4)}},
	}}}
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want an error with %q", err, want)
	}
}

func TestCheckNamesTheZoneAndTheField(t *testing.T) {
	kinds := []string{"ship", "rock"}
	if err := sound().Check(kinds); err != nil {
		t.Fatal(err)
	}
	for want, spoil := range map[string]func(*Set){
		"φ for ship, rock: zone 3: radius 10 is not larger": func(s *Set) { s.Zones[2].Radius = 10 },
		"zone 1: radius is -1":                              func(s *Set) { s.Zones[0].Radius = -1 },
		"zone 2: radius is NaN":                             func(s *Set) { s.Zones[1].Radius = math.NaN() },
		"zone 3: time is 0.5, but 1 in the zone inside":     func(s *Set) { s.Zones[2].Time = Max(0.5) },
		"zone 3: sequence is 9, but unbounded":              func(s *Set) { s.Zones[2].Sequence = Max(9) },
		"zone 2: value is NaN":                              func(s *Set) { s.Zones[1].Value = Max(math.NaN()) },
		"zone 2: estimationPoints is -1":                    func(s *Set) { s.Zones[1].EstimationPoints = -1 },
		"beyond: value is 3":                                func(s *Set) { s.Beyond = &Degree{Value: Max(3)} },
		"nothing would ever be seen":                        func(s *Set) { s.Zones = nil },
		"metric":                                            func(s *Set) { s.Metric = 7 },
		"cell":                                              func(s *Set) { s.Cell.X = 4 },
		`no set for the kind "rock"`:                        func(s *Set) { s.Kinds = s.Kinds[:1] },
		`"ship" twice`:                                      func(s *Set) { s.Kinds[1] = "ship" },
		`"rok", which is not one of ship, rock`:             func(s *Set) { s.Kinds[1] = "rok" },
	} {
		p := sound()
		spoil(&p[0])
		wantError(t, p.Check(kinds), want)
	}
}

func TestAdoptKeepsToTheLimits(t *testing.T) {
	ask := func(beyond *Degree, radii ...float64) (Phi, error) {
		set := Set{Kinds: []string{"rock"}, Beyond: beyond}
		for _, r := range radii {
			set.Zones = append(set.Zones, Zone{Radius: r})
		}
		return sound().Adopt(Phi{set}, Limits{Zones: 2, Reach: 1.5})
	}
	if own, err := ask(nil, 5, 30); err != nil || own[0].Reach() != 30 || len(own[0].Kinds) != 2 {
		t.Errorf("got %v, %v", own, err)
	}
	_, err := ask(nil, 31)
	wantError(t, err, "zone 1: radius is 31; this server allows 30")
	_, err = ask(nil, 1, 2, 3)
	wantError(t, err, "3 zones; this server allows 2")
	_, err = ask(&Degree{}, 1)
	wantError(t, err, "hides")
}

func TestModelNamed(t *testing.T) {
	if m, err := ModelNamed(" Reckon"); err != nil || m != Reckon {
		t.Errorf("got %v, %v", m, err)
	}
	_, err := ModelNamed("magic")
	wantError(t, err, "basic, aura, vfc, reckon, predictive")
}
