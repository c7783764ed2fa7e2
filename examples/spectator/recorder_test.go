//go:build e2e && !js

package spectator_test

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"reflect"
	"slices"
	"sync"
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// backlog is a channel capacity that no test fills.
const backlog = 1 << 14

type (
	bodies map[vfcnet.ID]vfcnet.Body
	// replica is what the Go client has received of an object.
	replica struct {
		kind   string
		pos    vfcnet.Vec
		fields map[string]float64
	}
	// snapshot is the Go client's view after a round.
	snapshot struct {
		tick     int
		replicas map[vfcnet.ID]replica
		phi      phi.Phi
		pivots   []phi.Pivot
	}
)

// reader copies out one kind's objects, from the server's world or from a view.
type reader struct {
	primaries func(*vfcnet.World, bodies)
	replicas  func(*vfcnet.View, map[vfcnet.ID]replica)
}

func read[T any](kind *vfcnet.Kind[T]) reader {
	return reader{
		primaries: func(w *vfcnet.World, into bodies) {
			for o := range kind.All(w) {
				into[o.ID] = o.Body
			}
		},
		replicas: func(v *vfcnet.View, into map[vfcnet.ID]replica) {
			for r := range kind.Replicas(v) {
				pos, _ := v.Received(r.ID)
				fields := map[string]float64{"Owner": float64(r.Owner)}
				flatten(fields, "", reflect.ValueOf(r.State))
				into[r.ID] = replica{kind.Name(), pos, fields}
			}
		},
	}
}

// flatten names a state's numbers as a Stage does.
func flatten(into map[string]float64, name string, v reflect.Value) {
	switch v.Kind() {
	case reflect.Struct:
		if name != "" {
			name += "."
		}
		for field, value := range v.Fields() {
			if field.IsExported() {
				flatten(into, name+field.Name, value)
			}
		}
	case reflect.Array:
		for i := range v.Len() {
			flatten(into, fmt.Sprintf("%s[%d]", name, i), v.Index(i))
		}
	case reflect.Bool:
		into[name] = 0
		if v.Bool() {
			into[name] = 1
		}
	default:
		into[name] = v.Convert(reflect.TypeFor[float64]()).Float()
	}
}

// recorder holds the two expected answers: the server's state at each tick, and what a Go spectator decodes from
// the same bytes that the JavaScript receives.
type recorder struct {
	kinds []reader
	seen  chan snapshot

	mutex sync.Mutex
	truth map[int]bodies
}

// record makes a game start at once, and store its state after each round. It turns off rollback and relaxed
// bounds, so that each tick has one state and each zone one bound.
func (rec *recorder) record(game *vfcnet.Game, setUp func(*vfcnet.World, *vfcnet.Player)) {
	layout, newRules := game.Layout, game.NewRules
	game.Countdown = 0
	game.Layout = func(setup vfcnet.Setup) vfcnet.Layout {
		l := layout(setup)
		l.Sync.Rollback = 0
		for i := range l.Phi {
			l.Phi[i].Relax = 0
		}
		return l
	}
	game.NewRules = func(world *vfcnet.World) vfcnet.Rules {
		rules := &recordingRules{Rules: newRules(world), world: world, setUp: setUp, note: rec.note}
		if filter, ok := rules.Rules.(vfcnet.Filter); ok {
			return &filteredRules{rules, filter}
		}
		return rules
	}
}

// recordingRules wraps rules, to change the first player's start and to report the end of each round.
type recordingRules struct {
	vfcnet.Rules
	world *vfcnet.World
	setUp func(*vfcnet.World, *vfcnet.Player)
	note  func(*vfcnet.World)
}

func (n *recordingRules) Join(p *vfcnet.Player) {
	n.Rules.Join(p)
	if p.Seat == 1 {
		n.setUp(n.world, p)
	}
}

func (n *recordingRules) Round() {
	if activity, ok := n.Rules.(vfcnet.Activity); ok {
		activity.Round()
	}
	n.note(n.world)
}

type filteredRules struct {
	*recordingRules
	vfcnet.Filter
}

func (rec *recorder) note(world *vfcnet.World) {
	all := bodies{}
	for _, kind := range rec.kinds {
		kind.primaries(world, all)
	}
	rec.mutex.Lock()
	defer rec.mutex.Unlock()
	rec.truth[world.Tick()] = all
}

func (rec *recorder) truthAt(tick int) bodies {
	rec.mutex.Lock()
	defer rec.mutex.Unlock()
	return rec.truth[tick]
}

// listen serves a WebSocket on loopback. It returns its URL, and a Go spectator that receives a copy of all that
// is sent on it.
func (rec *recorder) listen(t *testing.T, server *vfcnet.Server, game *vfcnet.Game) (string, *vfcnet.Client) {
	copies := make(chan []byte, backlog)
	web := httptest.NewServer(http.HandlerFunc(func(rw http.ResponseWriter, r *http.Request) {
		if conn, err := socket.Accept(rw, r); err == nil {
			server.Serve(teeConn{conn, copies}, "")
		}
	}))
	t.Cleanup(web.Close)
	dial := func(context.Context) (vfcnet.Conn, error) {
		ctx, cancel := context.WithCancel(t.Context())
		return readOnlyConn{copies, ctx.Done(), cancel}, nil
	}
	goClient := vfcnet.Connect(dial, vfcnet.Join{Games: []*vfcnet.Game{game}, Spectate: true, OnRound: rec.onRound})
	t.Cleanup(goClient.Close)
	return "ws://" + web.Listener.Addr().String() + "/ws", goClient
}

func (rec *recorder) onRound(v *vfcnet.View) {
	s := snapshot{tick: v.RoundTick(), replicas: map[vfcnet.ID]replica{}, phi: v.Phi(), pivots: slices.Clone(v.Pivots())}
	for _, kind := range rec.kinds {
		kind.replicas(v, s.replicas)
	}
	rec.seen <- s
}

// teeConn is a connection that copies what the server writes.
type teeConn struct {
	vfcnet.Conn
	copies chan<- []byte
}

func (c teeConn) Write(message []byte) error {
	c.copies <- slices.Clone(message)
	return c.Conn.Write(message)
}

// readOnlyConn is a connection that reads those copies, and discards what is written to it.
type readOnlyConn struct {
	copies <-chan []byte
	closed <-chan struct{}
	cancel func()
}

func (c readOnlyConn) Read() ([]byte, error) {
	select {
	case message := <-c.copies:
		return message, nil
	case <-c.closed:
		return nil, net.ErrClosed
	}
}

func (readOnlyConn) Write([]byte) error { return nil }

func (c readOnlyConn) Close() error {
	c.cancel()
	return nil
}
