package vfctest

import (
	"slices"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
	"github.com/vfc-arcade/arcade/vfcnet/internal/fields"
	"github.com/vfc-arcade/arcade/vfcnet/internal/round"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// roundForger follows what a client holds, so that it can write sound rounds with any values.
type roundForger struct {
	format  *round.Format
	decoder round.Decoder[*round.Record]
	held    []*round.Record
	avatar  vfcnet.ID
}

func (f *roundForger) Entered(r *round.Record) *round.Record { f.held = append(f.held, r); return r }
func (f *roundForger) Changed(*round.Record, bool, bool)     {}
func (f *roundForger) Happened(*round.Record)                {}

func (f *roundForger) Removed(r *round.Record, _ bool) {
	f.held = slices.DeleteFunc(f.held, func(other *round.Record) bool { return other == r })
}

// hear takes the format from the first Stage: a client leaves if a later one has another.
func (f *roundForger) hear(data []byte) {
	switch m, _ := wire.Decode(data); m := m.(type) {
	case *wire.Stage:
		if f.format == nil {
			f.format = formatOf(m)
		}
		f.format.Trajectories = phi.Estimation(m.Estimation) == phi.Trajectories
		f.decoder = round.Decoder[*round.Record]{Format: f.format, Listener: f}
		f.held = nil
	case *wire.Pivots:
		f.avatar = vfcnet.ID(m.Avatar)
	case wire.Round:
		if f.format != nil && f.decoder.Apply(m) != nil {
			f.decoder = round.Decoder[*round.Record]{Format: f.format, Listener: f}
			f.held = nil
		}
	}
}

func formatOf(m *wire.Stage) *round.Format {
	format := &round.Format{
		Space: deadreckon.Space{Size: wire.ToVec(m.Size), Wrap: m.Wrap}, Precision: m.Precision, Tick: vfcnet.TickSeconds,
		Engines: make([]deadreckon.Engine, 16),
	}
	for _, kind := range m.Kinds {
		var list []fields.Field
		for _, field := range kind.Fields {
			list = append(list, fields.Field{Name: field.Name, Step: field.Step})
		}
		format.Kinds = append(format.Kinds, round.NewKind(round.Class(kind.Class), list))
	}
	format.Prepare()
	return format
}

func (f *roundForger) round(s *script) []byte {
	var out, part bits.Writer
	var e round.Encoder
	gap := pick(s, 5, 5, 5, 5, 5, 5, 0, s.below(256), 1<<s.below(27))
	tick := f.decoder.Tick + gap
	e.Begin(&out, gap, s.below(3))
	e.EndShared()
	for i, r := range f.held {
		if r.ID == f.avatar && s.oneIn(3) || s.oneIn(1+len(f.held)/3) {
			next := f.mutateState(s, r.Kind, &r.State, tick)
			part.Reset()
			f.format.WriteChange(&part, tick, r.Kind, &r.State, &next, s.oneIn(8))
			e.Change(i, &part)
		} else if s.oneIn(2 + 2*len(f.held)) {
			e.Remove(i, s.oneIn(2))
		}
	}
	e.EndHeld()
	var id uint64 // as a difference from the last round's
	for range s.below(6) {
		kind := s.below(len(f.format.Kinds))
		state := f.mutateState(s, kind, f.example(s, kind), tick)
		part.Reset()
		f.format.WriteWhole(&part, tick, kind, &state)
		if f.format.Kinds[kind].Class != round.Object {
			e.Add(0, &part)
			continue
		}
		id += uint64(pick(s, 1000, 1000, s.number()))
		if id != 0 {
			e.Add(id, &part)
		}
	}
	return wire.Round(e.End(nil)).AppendTo(nil)
}

// example returns a state of a kind, at the avatar or at some other object, where it is likely to be drawn.
func (f *roundForger) example(s *script, kind int) *round.State {
	state := round.State{Fields: make([]int64, f.format.Kinds[kind].Fields)}
	if len(f.held) > 0 {
		state.Pos = pick(s, f.held...).Pos
	}
	for _, r := range f.held {
		if r.Kind == kind {
			state.Fields = r.Fields
		}
		if r.ID == f.avatar {
			state.Pos = r.Pos
		}
	}
	return &state
}

// mutateState returns a state with a few values changed.
func (f *roundForger) mutateState(s *script, kind int, from *round.State, tick int) (next round.State) {
	next.Set(from)
	if f.format.Trajectories {
		next.Tick = tick
	}
	for range 1 + s.below(3) {
		switch far := s.number() >> pick(s, 0, 0, 4); s.below(10) {
		case 0:
			next.Pos[s.below(2)] += far >> 4
		case 1:
			next.Vel[s.below(2)] = far >> 4
		case 2:
			next.Engine = s.below(2)
			next.Turn = far >> 4
			next.Jumps = next.Jumps + uint32(s.below(2))
		default:
			next.Fields = mutateRow(s, f.format.Kinds[kind], next.Fields, far)
		}
	}
	return next
}

// mutateRow returns a row with one number replaced. If that number is the length of a collection,
// it looks for a shorter or a longer row that is complete. If it finds none, it returns the old row.
func mutateRow(s *script, kind round.Kind, row []int64, value int64) []int64 {
	if len(row) == 0 {
		return row
	}
	const maxGrowth = 256
	padded := append(slices.Clone(row), make([]int64, maxGrowth)...)
	padded[s.below(len(row))] = value
	length := fields.Shape{Fields: kind.Fields, Collections: kind.Collections}.Length(padded)
	if length < 0 {
		return row
	}
	return padded[:length]
}
