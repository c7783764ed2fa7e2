package phi

import (
	"fmt"
	"strings"
)

// Model is a consistency model. It decides which bounds the server enforces, and what the
// client shows between updates. All models share one scheduler and one encoding.
type Model interface {
	Name() string
	// Enforce returns the zones and degrees to enforce for one of the game's
	// sets. It leaves the set's kinds, metric and cell as they are.
	Enforce(Set) Set
	Estimation() Estimation
}

// Estimation is what a client shows between updates.
type Estimation int

// The estimations.
const (
	LastState    Estimation = iota // the position last received
	History                        // an estimate from the positions received
	Trajectories                   // a trajectory that the server sent
)

// The built-in models.
var (
	// Basic sends every change to everyone.
	Basic Model = model{"basic", everything, LastState}
	// Aura sends every change inside the outermost ring, and nothing else.
	Aura Model = model{"aura", insideOuterRing, LastState}
	// VFC enforces φ's bounds on the position last sent.
	VFC Model = model{"vfc", asGiven, LastState}
	// Reckon enforces φ as VFC does, and the client extrapolates from the positions that it has received.
	Reckon Model = model{"reckon", asGiven, History}
	// Predictive sends trajectories, and enforces φ's bounds on the position that the client extrapolates from them.
	Predictive Model = model{"predictive", asGiven, Trajectories}
)

// Models returns the built-in models, starting with the simplest.
func Models() []Model { return []Model{Basic, Aura, VFC, Reckon, Predictive} }

// ModelNamed returns the model of that name, among the built-in ones and any others.
func ModelNamed(name string, others ...Model) (Model, error) {
	var names []string
	for _, m := range append(Models(), others...) {
		if strings.EqualFold(m.Name(), strings.TrimSpace(name)) {
			return m, nil
		}
		names = append(names, m.Name())
	}
	return nil, fmt.Errorf("there is no model %q; choose from %s", name, strings.Join(names, ", "))
}

// Under returns the φ that a model enforces.
func (p Phi) Under(m Model) Phi {
	enforced := make(Phi, len(p))
	for i, set := range p {
		enforced[i] = m.Enforce(set)
	}
	return enforced
}

type model struct {
	name       string
	enforce    enforcement
	estimation Estimation
}

type enforcement int

const (
	asGiven enforcement = iota
	everything
	insideOuterRing
)

func (m model) Name() string           { return m.name }
func (m model) Estimation() Estimation { return m.estimation }

func (m model) Enforce(s Set) Set {
	exact := Exact(0)
	switch {
	case m.enforce == asGiven:
	case m.enforce == everything || len(s.Zones) == 0:
		s.Zones = nil
		s.Beyond = &exact
	default:
		s.Zones = []Zone{{Radius: s.Reach(), Degree: exact}}
		s.Beyond = nil
	}
	return s
}
