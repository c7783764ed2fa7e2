package vfcnet

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/inputs"
	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// The versions of a recording's layout: messages as on the wire, each after its length as a varint.
const (
	recordingFormat  = 1 // is of revision 1 of a game's rules
	revisedFormat    = 2 // has a Revision after each Recording
	identifiedFormat = 3 // also has the players' identities, and times
	keyedFormat      = 4 // also has a RandomKey after each Revision
)

// digest is a checksum of the world after a sweep: every body, replicated field and score.
func (w *World) digest() int64 { return w.digestOf(func(o *primary) []int64 { return o.row }) }

func (w *World) digestOf(rowOf func(*primary) []int64) int64 {
	var sum uint64
	mix := func(n uint64) { sum = (sum ^ n ^ sum>>32) * 0x9e3779b97f4a7c15 }
	w.visit(func(o *primary) {
		mix(o.id)
		for _, v := range [2]Vec{o.body.Pos, o.body.Vel} {
			for _, x := range wire.FromVec(v) {
				mix(math.Float64bits(x))
			}
		}
		for _, n := range rowOf(o) {
			mix(uint64(n))
		}
	})
	for _, p := range w.players {
		mix(uint64(p.Score))
	}
	return int64(sum >> 32)
}

// Replayed is the end of a recording's last stage.
type Replayed struct {
	Game *Game
	// World is as it stood after the last tick.
	World *World
}

// Replay runs a recording through the revision of the rules that made it, and checks the world
// against it after every tick. If they differ, the error names the tick. Floating point
// rounds differently between processor families, so replay on the kind that recorded.
func Replay(recording io.Reader, games ...*Game) (_ Replayed, err error) {
	in := bufio.NewReader(recording)
	var w *World
	var format int
	identities := map[int]*Identity{} // for the next frame, by the index of their act
	defer func() {                    // A damaged file can hold commands that make the rules panic.
		if cause := recover(); cause != nil && w != nil {
			err = fmt.Errorf("the rules fail on the recording at tick %d: %v", w.tick, cause)
		} else if cause != nil {
			err = fmt.Errorf("the rules fail on the recording's setup: %v", cause)
		}
	}()
	for {
		message, err := readRecorded(in)
		if w != nil && errors.Is(err, io.EOF) && len(identities) == 0 {
			return Replayed{w.game, w}, nil
		}
		switch m := message.(type) {
		case *wire.Recording:
			format = m.Format
			w, err = replayStart(in, m, games)
		case *wire.Asked:
			err = replayRequest(w, m)
		case *wire.Frame:
			err = replayFrame(w, m, format, identities)
			clear(identities)
		case *wire.Identified:
			identities[m.Act] = (*Identity)(&m.Identity)
		default:
			err = errNotRecording
			if w != nil {
				err = fmt.Errorf("the recording is damaged or cut short after tick %d", w.tick)
			}
		}
		if err != nil {
			return Replayed{}, err
		}
	}
}

var errNotRecording = errors.New("this is not a recording of a match")

func readRecorded(in *bufio.Reader) (wire.Message, error) {
	length, err := binary.ReadUvarint(in)
	if err != nil {
		return nil, err
	}
	data := make([]byte, min(length, MaxServerMessage))
	if _, err := io.ReadFull(in, data); err != nil {
		return nil, io.ErrUnexpectedEOF
	}
	return wire.Decode(data)
}

func replayStart(in *bufio.Reader, m *wire.Recording, games []*Game) (*World, error) {
	i := slices.IndexFunc(games, func(g *Game) bool { return g.Name == m.Game })
	switch {
	case m.Format < recordingFormat || m.Format > keyedFormat:
		return nil, fmt.Errorf(
			"the recording has format %d, and this build reads formats %d to %d",
			m.Format,
			recordingFormat,
			keyedFormat,
		)
	case i < 0:
		return nil, fmt.Errorf("the recording is of the game %q, which this build does not have", sanitize.Name(m.Game))
	}
	revision, err := readRevision(in, m.Format)
	if err != nil {
		return nil, err
	}
	if err := games[i].checkRevision(revision); err != nil {
		return nil, fmt.Errorf("the recording cannot be replayed: %w", err)
	}
	setup, err := setupFromWire(games[i], m.Setup)
	if err != nil {
		return nil, errors.New(sanitize.Text(err.Error(), sanitize.MaxReason))
	}
	s, err := newSchema(games[i], setup, phi.Trajectories)
	if err != nil {
		return nil, err
	}
	key, err := readRandomKey(in, m.Format)
	if err != nil {
		return nil, err
	}
	return newWorldAt(revision, s, nil, key), nil
}

var errDamagedStart = errors.New("the recording is damaged or cut short at the start of a stage")

func readRandomKey(in *bufio.Reader, format int) (string, error) {
	if format < keyedFormat {
		return "", nil
	}
	message, err := readRecorded(in)
	if m, ok := message.(*wire.RandomKey); ok && err == nil {
		return m.Key, nil
	}
	return "", errDamagedStart
}

func readRevision(in *bufio.Reader, format int) (int, error) {
	if format == recordingFormat {
		return 1, nil
	}
	message, err := readRecorded(in)
	if revision, ok := message.(*wire.Revision); ok && err == nil {
		return revision.Number, nil
	}
	return 0, errDamagedStart
}

func replayRequest(w *World, m *wire.Asked) error {
	if w == nil {
		return errNotRecording
	}
	if !w.applyCommand(command{op: opRequest, seat: Seat(m.Seat), request: m.Kind, input: m.Fields}) {
		return fmt.Errorf("the recording has a request %q at tick %d that the game does not take", sanitize.Name(m.Kind), w.tick+1)
	}
	return nil
}

func replayFrame(w *World, frame *wire.Frame, format int, identities map[int]*Identity) error {
	if w == nil {
		return errNotRecording
	}
	digest := w.digest
	if format < identifiedFormat {
		digest = w.untimedDigest
		for i, a := range frame.Acts {
			frame.Acts[i].Fields = addZeroTimes(w, a)
		}
	}
	for i, a := range frame.Acts {
		delay := inputs.ViewDelay{Received: a.Heard, Shown: a.Shown}
		if !w.applyCommand(command{op: opcode(a.Verb), seat: Seat(a.Seat), input: a.Fields, viewDelay: delay, identity: identities[i]}) {
			return fmt.Errorf("the recording is damaged at tick %d", w.tick+1)
		}
	}
	w.step()
	w.sweep()
	w.effects.forget()
	if digest() != frame.Digest {
		return fmt.Errorf("the replay parts from the recording at tick %d", w.tick)
	}
	return nil
}
