package vfcnet

// Predictor does client-side prediction: it runs a player's avatar ahead of the server. See [Steer].
type Predictor interface {
	// steers returns the kind of the avatars.
	steers() *declaration
	// run moves a pose from one tick to a later one.
	run(p *pose, from, to int, input func(tick int) []int64)
	// unexportedInUse names the unexported fields that affect how a player's avatar now moves.
	unexportedInUse(*Player) []string
}

// Steer returns the predictor for avatars of one kind. Move advances an avatar
// through one tick, and must be the same function that the rules call with the
// player's held input. On a client it sees only the exported fields, and no world.
func Steer[T, I any](kind *Kind[T], input *Input[I], move func(avatar *Object[T], input I, tick int)) Predictor {
	return &steering[T, I]{kind: kind, input: input, move: move}
}

type steering[T, I any] struct {
	kind  *Kind[T]
	input *Input[I]
	move  func(*Object[T], I, int)
}

// pose is an avatar of any kind at one tick.
type pose struct {
	id ID
	Body
	row []int64
}

// set copies the row, and reuses the pose's memory for it.
func (p *pose) set(id ID, body Body, row []int64) {
	p.id = id
	p.Body = body
	p.row = append(p.row[:0], row...)
}

func (s *steering[T, I]) steers() *declaration { return &s.kind.declaration }

func (s *steering[T, I]) run(p *pose, from, to int, input func(int) []int64) {
	o := Object[T]{ID: p.id, Body: p.Body}
	s.kind.codec.Fill(&o.State, p.row[1:])
	for tick := from + 1; tick <= to; tick++ {
		var held I
		s.input.codec.Fill(&held, input(tick))
		s.move(&o, held, tick)
	}
	p.Body = o.Body
	p.row = s.kind.codec.Append(p.row[:1], &o.State)
}

// Avatar is the client's own avatar, predicted to the moment that is shown.
// That moment lies between two ticks; State is as of the later one.
type Avatar[T any] struct {
	Replica[T]
	// Before is the state at the earlier tick, and Share how far the moment is
	// from that to State, from 0 to 1.
	Before T
	Share  float64
}

// Avatar returns the client's own avatar, if it has one of this kind.
func (k *Kind[T]) Avatar(v *View) (Avatar[T], bool) {
	r, ok := k.Replica(v, v.avatar.id)
	a := Avatar[T]{Replica: r, Before: r.State}
	if ok && v.avatar.predict(v) {
		k.codec.Fill(&a.Before, v.avatar.before.row[1:])
		a.Share = v.avatar.share
	} else if ok { // Before gets slices and maps of its own.
		k.codec.Fill(&a.Before, k.codec.Append(nil, &r.State))
	}
	return a, ok
}
