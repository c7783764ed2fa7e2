package wire

import (
	"errors"
	"math"
	"unicode/utf8"

	"github.com/vmihailenco/msgpack/v5/msgpcode"
)

// The limits of a message's shape.
const (
	maxDepth  = 8
	maxValues = 1 << 17
)

var (
	errShort    = errors.New("a length runs past the end")
	errTrailing = errors.New("bytes follow the value")
	errDeep     = errors.New("arrays nest too deeply")
	errMany     = errors.New("too many values")
	errType     = errors.New("a map or an extension type")
	errNumber   = errors.New("a number is out of range")
	errText     = errors.New("text is not UTF-8")
)

// guard walks one MessagePack value without allocating. The msgpack library
// trusts lengths and nests without limit, so nothing reaches it unguarded.
type guard struct {
	rest   []byte
	values int
	err    error
}

func check(data []byte) error {
	g := guard{rest: data}
	g.value(1)
	g.require(len(g.rest) == 0, errTrailing)
	return g.err
}

func (g *guard) require(ok bool, err error) {
	if !ok && g.err == nil {
		g.err = err
	}
}

func (g *guard) take(n uint64) []byte {
	g.require(n <= uint64(len(g.rest)), errShort)
	if g.err != nil {
		return nil
	}
	taken := g.rest[:n]
	g.rest = g.rest[n:]
	return taken
}

func (g *guard) number(bytes uint64) (n uint64) {
	for _, b := range g.take(bytes) {
		n = n<<8 | uint64(b)
	}
	return n
}

func (g *guard) value(depth int) {
	g.values++
	g.require(g.values <= maxValues, errMany)
	switch code := byte(g.number(1)); {
	case msgpcode.IsFixedNum(code), code == msgpcode.Nil, code == msgpcode.False, code == msgpcode.True:
	case msgpcode.IsFixedArray(code):
		g.array(uint64(code&msgpcode.FixedArrayMask), depth)
	case code == msgpcode.Array16, code == msgpcode.Array32:
		g.array(g.number(2<<(code-msgpcode.Array16)), depth)
	case msgpcode.IsFixedString(code):
		g.require(utf8.Valid(g.take(uint64(code&msgpcode.FixedStrMask))), errText)
	case msgpcode.IsString(code):
		g.require(utf8.Valid(g.take(g.number(1<<(code-msgpcode.Str8)))), errText)
	case msgpcode.IsBin(code):
		g.take(g.number(1 << (code - msgpcode.Bin8)))
	case code >= msgpcode.Uint8 && code <= msgpcode.Uint64:
		g.require(g.number(1<<(code-msgpcode.Uint8)) <= MaxInteger, errNumber)
	case code >= msgpcode.Int8 && code <= msgpcode.Int64:
		n := int64(g.number(1 << (code - msgpcode.Int8)))
		g.require(n >= -MaxInteger && n <= MaxInteger, errNumber)
	case code == msgpcode.Float:
		g.require(math.Abs(float64(math.Float32frombits(uint32(g.number(4))))) <= MaxInteger, errNumber)
	case code == msgpcode.Double:
		g.require(math.Abs(math.Float64frombits(g.number(8))) <= MaxInteger, errNumber)
	default:
		g.require(false, errType)
	}
}

func (g *guard) array(length uint64, depth int) {
	g.require(depth <= maxDepth, errDeep)
	for ; length > 0 && g.err == nil; length-- {
		g.value(depth + 1)
	}
}
