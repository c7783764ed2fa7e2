package vfctest

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// The parts that a bad client takes.
const (
	guest = iota
	spectator
	leader
	parts
)

// FuzzBadClient is the body of a fuzz target. In a match of one of the games it seats an honest
// bot, and a leader, guest or spectator who sends messages of every type with any values.
// It fails if the rules panic, a position is no number, or the honest client cannot play on.
func FuzzBadClient(f *testing.F, games ...*vfcnet.Game) {
	f.Helper()
	games = withoutCountdowns(games)
	for i := range games {
		for part := range parts {
			if !testing.Short() || part == i%parts {
				f.Add(uint64(parts*i+part), []byte{byte(i), byte(part)})
			}
		}
	}
	f.Fuzz(func(t *testing.T, seed uint64, choices []byte) {
		synctest.Test(t, func(t *testing.T) {
			s := newScript(games, seed, choices)
			game := pick(s, games...)
			part := s.below(parts)
			settings := vfcnet.Settings{Lab: s.oneIn(2), Fair: s.oneIn(4), Policy: vfcnet.Policy(s.below(3))}
			bad := &hostileClient{script: s, t: t, server: serve(t, games, settings), games: games}
			bad.join = vfcnet.Join{Games: games, Game: game.Name, Start: !s.oneIn(4)}
			bad.visit(part)
		})
	})
}

func withoutCountdowns(games []*vfcnet.Game) (prompt []*vfcnet.Game) {
	for _, g := range games {
		prompt = append(prompt, new(*g))
		prompt[len(prompt)-1].Countdown = 0
	}
	return prompt
}

// serve returns a server for one match, which fails the test if the match goes wrong.
func serve(t *testing.T, games []*vfcnet.Game, settings vfcnet.Settings) *vfcnet.Server {
	settings.Seed = 1
	server, err := vfcnet.NewServer(vfcnet.Config{Games: games, Settings: settings, Single: true, Report: func(err error) { t.Error(err) }})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		server.Close()
		pass(time.Minute) // for the clients' goroutines
	})
	return server
}

func pass(d time.Duration) {
	<-time.After(d)
	synctest.Wait()
}

// hostileClient is a real client, which keeps its seat alive, with extra messages injected into its connection.
type hostileClient struct {
	*script
	t      *testing.T
	server *vfcnet.Server
	games  []*vfcnet.Game
	join   vfcnet.Join

	honest, own *vfcnet.Client
	line        *tap
}

// tap is a connection that keeps the last message of each type, either way.
type tap struct {
	vfcnet.Conn
	last sync.Map // by tag
}

func (t *tap) Read() ([]byte, error) {
	data, err := t.Conn.Read()
	t.keep(data)
	return data, err
}

func (t *tap) Write(data []byte) error {
	t.keep(data)
	return t.Conn.Write(data)
}

func (t *tap) keep(data []byte) {
	if len(data) > 1 && data[0] == wire.Encode(&wire.Beat{})[0] {
		t.last.Store(data[1], slices.Clone(data))
	}
}

// latest returns the last message of a blank's type, or else the blank.
func latest[M wire.Message](t *tap, blank M) M {
	if data, kept := t.last.Load(wire.Encode(blank)[1]); kept {
		if m, err := wire.Decode(data.([]byte)); err == nil {
			return m.(M)
		}
	}
	return blank
}

func (b *hostileClient) connect(dial vfcnet.Dialer) *vfcnet.Client {
	c := vfcnet.Connect(dial, b.join)
	b.t.Cleanup(c.Close)
	c.Autoplay()
	c.OpenLab(true)
	synctest.Wait()
	return c
}

// enter takes a seat, or takes one again after a message has cost it the last.
func (b *hostileClient) enter() {
	conn, _ := b.server.Dial(context.Background()) // never fails
	b.line = &tap{Conn: conn}
	line := b.line
	b.own = b.connect(func(context.Context) (vfcnet.Conn, error) { return line, nil })
}

func (b *hostileClient) run(ticks int) {
	for range ticks {
		pass(vfcnet.Tick)
		b.own.Update(time.Now())
		b.honest.Update(time.Now())
	}
}

func (b *hostileClient) visit(part int) {
	if part == leader {
		b.enter()
	}
	b.honest = b.connect(b.server.Dial)
	if part != leader {
		b.join.Spectate = part == spectator
		b.enter()
	}
	b.run(12)
	before := b.honest.Status()
	view := b.honest.View()
	for range 60 {
		if _, lost := b.own.Reconnecting(); lost || b.own.Err() != nil {
			b.own.Close()
			b.enter()
			b.run(2)
		}
		b.misbehave()
		b.run(b.below(4))
	}
	if part == leader && errors.Is(b.honest.Err(), vfcnet.ErrKicked) {
		return // as a leader may
	}
	if now := b.honest.Status(); part != leader && (now.Leader != before.Leader || now.Locked || now.Lab != before.Lab || now.Paused ||
		!maps.Equal(now.Setup.Options, before.Setup.Options) || (!now.Lab && now.Model != before.Model) || (view != nil && view != b.honest.View())) {
		b.t.Errorf("a client that does not lead has changed %+v to %+v", before, now)
	}
	b.checkPlayable()
}

// checkPlayable has the honest client take the lead and play. The lab's reports bring it every
// position, and one that is not a number would end its connection.
func (b *hostileClient) checkPlayable() {
	c := b.honest
	b.own.Close()
	for waited := 0; c.Status().Leader != c.Seat() && c.Err() == nil && waited < 30*vfcnet.TicksPerSecond; waited++ {
		b.run(1)
	}
	c.AllowLab(true)
	c.Start()
	b.run(20)
	for waited := 0; (c.Lab() == nil || !c.Lab().Allowed) && waited < 3*vfcnet.TicksPerSecond; waited++ {
		b.run(1)
	}
	lab := c.Lab()
	if c.Err() != nil || c.Stats().Resumes > 0 || lab == nil || !lab.Allowed || c.Status().Paused {
		b.t.Fatalf("the honest client has %+v after %d resumes, and the report %v: %v", c.Status(), c.Stats().Resumes, lab != nil, c.Err())
	}
	for waited := 0; c.Lab().Tick == lab.Tick && c.Status().Phase == vfcnet.PhaseActive; waited++ {
		b.run(1)
		if waited > 3*vfcnet.TicksPerSecond {
			b.t.Fatalf("the world stands still at tick %d", lab.Tick)
		}
	}
}

// misbehave sends a message, perhaps many times, or opens another connection.
func (b *hostileClient) misbehave() {
	if b.oneIn(20) {
		conn, _ := b.server.Dial(context.Background()) // never fails
		request := latest(b.line, &wire.Join{})
		welcome := latest(b.line, &wire.Welcome{})
		request.Match = welcome.Match
		request.Token = welcome.Token
		request.Retry = b.oneIn(2)
		request.Phi = latest(b.line, &wire.Stage{}).Phi
		send(conn, latest(b.line, &wire.Hello{}), 1)
		send(conn, b.corrupt(request, b.below(4)), 1)
		send(conn, &wire.Leave{}, 1)
		_ = conn.Close()
		return
	}
	m := b.anyMessage()
	if !b.oneIn(10) {
		m = b.corrupt(b.plausible(), b.below(3))
	}
	if lock, locks := m.(*wire.Lock); locks && b.own.Seat() == b.honest.Status().Leader && !b.own.Spectating() {
		b.join.Password = lock.Password
	}
	send(b.line.Conn, m, pick(b.script, 1, 1, 1, 1, 1, 2, 3, 30))
}

func send(conn vfcnet.Conn, m wire.Message, times int) {
	for data := wire.Encode(m); times > 0 && conn.Write(data) == nil; times-- {
		synctest.Wait()
	}
}

// plausible returns a message that is near enough to an honest one to get far.
func (b *hostileClient) plausible() wire.Message {
	stage := latest(b.line, &wire.Stage{})
	game := b.honest.Game()
	if game == nil {
		b.t.Fatalf("the honest client has no seat: %v", b.honest.Err())
	}
	model := pick(b.script, game.AllModels()...).Name()
	choice := wire.Choose{}
	point := wire.Point{Name: "spectator"}
	if len(game.Options) > 0 {
		option := pick(b.script, game.Options...)
		choice = wire.Choose{Option: option.Name, Choice: pick(b.script, option.Choices...).Name}
	}
	if pivots := append(slices.Clip(game.ClientPivots), phi.Pivot{Name: point.Name}); len(pivots) > 1 {
		point.Name = pick(b.script, pivots...).Name
	}
	switch b.below(4) {
	case 0:
		in := b.input(stage)
		return pick[wire.Message](b.script, in, (*wire.Order)(in))
	case 1:
		return b.edits(stage, game)
	}
	if kinds := latest(b.line, &wire.RequestCount{}).Kinds; len(kinds) > 0 && b.oneIn(2) {
		return b.request(stage, pick(b.script, kinds...))
	}
	return pick[wire.Message](
		b.script,
		&point,
		&point,
		&choice,
		latest(b.line, &wire.Ping{}),
		&wire.Aim{Pivot: b.below(3), Heading: b.below(360), FieldOfView: b.below(400)},
		&wire.AskPhi{Phi: stage.Phi},
		&wire.Tune{Model: model, RoundTicks: 1 + b.below(5), Phi: stage.Phi},
		&wire.ChooseModel{
			Name: model,
		},
		&wire.ChooseGame{Name: pick(b.script, b.games...).Name},
		&wire.Start{},
		&wire.Ready{},
		&wire.Profile{},
		&wire.Say{},
		&wire.Pause{},
		&wire.Follow{Seat: 1},
		&wire.AddBot{},
		&wire.ReadsCollections{},
		&wire.Kick{},
		&wire.Lock{},
		&wire.Lab{},
		&wire.AllowLab{},
		&wire.ChooseFair{},
	)
}

// input returns its bot's last input, or any row of small numbers, for a tick near the current one.
func (b *hostileClient) input(stage *wire.Stage) *wire.Input {
	in := latest(b.line, &wire.Input{})
	if in.Tick == 0 { // its bot gives orders
		in = (*wire.Input)(latest(b.line, &wire.Order{}))
	}
	in.Stage = stage.Serial
	if b.own.View() != nil {
		in.Tick = b.own.View().RoundTick() + b.below(24) - 12
	}
	for i := range in.Fields {
		if b.oneIn(3) {
			in.Fields[i] = int64(b.below(pick(b.script, 2, 10)))
		}
	}
	return in
}

// request returns a request of a kind that the server has offered, with small numbers in its first fields.
func (b *hostileClient) request(stage *wire.Stage, kind wire.RequestKind) *wire.Request {
	request := &wire.Request{Stage: stage.Serial, Answered: b.below(10), Kind: kind.Name}
	for range b.below(len(kind.Fields) + 1) {
		request.Fields = append(request.Fields, int64(b.below(pick(b.script, 2, 10))))
	}
	return request
}

// edits returns writes to the first objects that it and the other clients may have published.
func (b *hostileClient) edits(stage *wire.Stage, game *vfcnet.Game) wire.Message {
	if len(game.Writable) == 0 || len(stage.Kinds) == 0 {
		return b.input(stage)
	}
	last := latest(b.line, &wire.Welcome{}).LastID
	batch := &wire.Edits{Stage: stage.Serial, Next: b.own.View() == nil, Batch: 1 + b.below(200)}
	kind := len(stage.Kinds) - 1 - b.below(min(len(game.Writable), len(stage.Kinds)))
	if b.oneIn(8) {
		kind = b.below(len(stage.Kinds))
	}
	for range 1 + b.below(6) {
		batch.Ops = append(batch.Ops, wire.Op{
			Verb: b.below(wire.Abandon + 1), Kind: kind, ID: pick(b.script, last, last, last, int64(b.below(5))<<32) + int64(1+b.below(4)),
			Ticket: 1 + b.below(3), Fields: make([]int64, max(0, formatOf(stage).Kinds[kind].Fields-1)),
		})
	}
	return batch
}
