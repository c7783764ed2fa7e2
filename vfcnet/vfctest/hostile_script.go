package vfctest

import (
	"math"
	"math/rand/v2"
	"reflect"
	"strings"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// script makes a fuzzed run's choices: from the fuzzer's bytes, and when those end from its seed.
type script struct {
	bytes  []byte
	random *rand.Rand
	words  []string // that mean something to the games
}

var (
	edges = []int64{
		-1, -128, 127, 255, 256, 360, 1000, -1000, 65535, 1 << 20, 1<<31 - 1, -1 << 31, 1 << 32, 1 << 40, -1 << 40,
		wire.MaxInteger, -wire.MaxInteger, math.MaxInt64, math.MinInt64,
	}
	oddities = []float64{5e-324, 1e-300, 1e-9, 0.5, -0.5, 1e300, math.NaN(), math.Inf(1), math.Inf(-1)}
)

func newScript(games []*vfcnet.Game, seed uint64, bytes []byte) *script {
	s := &script{bytes, rand.New(rand.NewPCG(seed, 1)), []string{
		"", "1", "spectator", vfcnet.AvatarPivot, vfcnet.UnitPivot, "\x1b[2J\u202e%s\n", strings.Repeat("👩‍👩‍👧‍👦e\u0301 ", 100),
	}}
	for _, g := range games {
		s.words = append(append(s.words, g.Name), vfcnet.Names(g.Kinds...)...)
		for _, p := range g.ClientPivots {
			s.words = append(s.words, p.Name)
		}
	}
	return s
}

// below returns a choice from 0 up to n.
func (s *script) below(n int) int {
	if len(s.bytes) == 0 || n > 256 {
		return s.random.IntN(n)
	}
	choice := int(s.bytes[0]) % n
	s.bytes = s.bytes[1:]
	return choice
}

func (s *script) oneIn(n int) bool { return s.below(n) == n-1 }

func pick[T any](s *script, from ...T) T { return from[s.below(len(from))] }

// number is as likely to be a seat or a verb, or an id, as an edge.
func (s *script) number() int64 {
	return pick(s, int64(s.below(10)), int64(s.below(256)), pick(s, edges...))
}

// anyMessage returns one of any type, whichever end sends it, with any values.
func (s *script) anyMessage() wire.Message {
	for {
		if m := wire.Blank(byte(s.below(128))); m != nil {
			return s.corrupt(m, s.below(8))
		}
	}
}

// corrupt changes a message in so many places.
func (s *script) corrupt(m wire.Message, places int) wire.Message {
	for range places {
		if all := placesIn(nil, reflect.ValueOf(m).Elem()); len(all) > 0 {
			s.change(pick(s, all...))
		}
	}
	return m
}

// placesIn appends what can be changed in a value. Of a long list that is only its first items.
func placesIn(all []reflect.Value, v reflect.Value) []reflect.Value {
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			all = placesIn(all, v.Field(i))
		}
		return all
	case reflect.Array, reflect.Slice:
		for i := range min(v.Len(), 8) {
			all = placesIn(all, v.Index(i))
		}
	case reflect.Pointer:
		if !v.IsNil() {
			all = placesIn(all, v.Elem())
		}
	default:
	}
	return append(all, v)
}

func (s *script) change(v reflect.Value) {
	switch {
	case v.CanInt():
		v.SetInt(pick(s, s.number(), s.number(), v.Int()+int64(s.below(41)-20)))
	case v.CanFloat():
		v.SetFloat(pick(s, float64(s.number()), float64(s.number()), pick(s, oddities...)))
	case v.Kind() == reflect.Bool:
		v.SetBool(!v.Bool())
	case v.Kind() == reflect.String:
		v.SetString(pick(s, s.words...))
	case v.Kind() == reflect.Pointer && v.IsNil():
		v.Set(reflect.New(v.Type().Elem()))
	case v.Kind() == reflect.Pointer:
		v.SetZero()
	case v.Kind() == reflect.Slice: // another length, with its items over and over
		n := pick(s, 0, 1, 2, v.Len()/2, min(v.Len()+1, 600), 600)
		list := reflect.MakeSlice(v.Type(), n, n)
		for i := 0; i < n && v.Len() > 0; i += v.Len() {
			reflect.Copy(list.Slice(i, n), v)
		}
		v.Set(list)
	}
}
