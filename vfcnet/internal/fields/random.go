package fields

import (
	"math/rand/v2"
	"reflect"
)

// Random returns a value such as a player might send: small numbers, short strings and short collections.
func (c *Codec[T]) Random(random *rand.Rand) (value T) {
	c.Fill(&value, c.layout.appendRandom(nil, random))
	return value
}

func (l *layout) appendRandom(row []int64, random *rand.Rand) []int64 {
	start := len(row)
	for i := range l.slots {
		row = append(row, l.slots[i].random(random))
	}
	for _, i := range l.collections {
		for range row[start+i] {
			row = l.slots[i].collection.element.appendRandom(row, random)
		}
	}
	return row
}

func (s *slot) random(random *rand.Rand) int64 {
	switch {
	case s.collection != nil:
		return random.Int64N(int64(min(s.limit, 3)) + 1)
	case s.kind == reflect.String:
		return s.partOfText(string(rune('a' + random.IntN(26))))
	case s.kind == reflect.Bool:
		return random.Int64N(2)
	case s.step > 0:
		return Quantise(2*random.Float64()-1, s.step)
	}
	usual := [...]int64{0, 0, 1, 1, 2, 3, 4, -1, 100, -100}
	return usual[random.IntN(len(usual))]
}
