package fields

import (
	"math"
	"reflect"
	"time"
	"unsafe"
)

// Quantise returns x in whole steps. NaN gives 0, and a very large value is capped,
// so that a mistake in a game's arithmetic cannot break the wire.
func Quantise(x, step float64) int64 {
	const limit = 1 << 40
	n := math.Round(x / step)
	if math.IsNaN(n) {
		return 0
	}
	return int64(max(-limit, min(limit, n)))
}

// get returns the slot's number. For a collection it returns 0, and the caller sets the length.
func (s *slot) get(p unsafe.Pointer) int64 {
	switch s.kind {
	case reflect.Bool, reflect.Uint8:
		return int64(*(*uint8)(p))
	case reflect.Int8:
		return int64(*(*int8)(p))
	case reflect.Int16:
		return int64(*(*int16)(p))
	case reflect.Uint16:
		return int64(*(*uint16)(p))
	case reflect.Int32:
		return int64(*(*int32)(p))
	case reflect.Uint32:
		return int64(*(*uint32)(p))
	case reflect.Int:
		return int64(*(*int)(p))
	case reflect.Int64, reflect.Uint64:
		return *(*int64)(p)
	case reflect.String:
		return s.partOfText(*(*string)(p))
	case reflect.Struct:
		return s.partOfTime(*(*time.Time)(p))
	case reflect.Float32:
		return Quantise(float64(*(*float32)(p)), s.step)
	case reflect.Float64:
		return Quantise(*(*float64)(p), s.step)
	default:
		return 0
	}
}

// set writes a boolean, an integer or a float.
func (s *slot) set(p unsafe.Pointer, n int64) {
	switch s.kind {
	case reflect.Bool:
		*(*bool)(p) = n != 0
	case reflect.Int8, reflect.Uint8:
		*(*uint8)(p) = uint8(n)
	case reflect.Int16, reflect.Uint16:
		*(*uint16)(p) = uint16(n)
	case reflect.Int32, reflect.Uint32:
		*(*uint32)(p) = uint32(n)
	case reflect.Int:
		*(*int)(p) = int(n)
	case reflect.Float32:
		*(*float32)(p) = float32(float64(n) * s.step)
	case reflect.Float64:
		*(*float64)(p) = float64(n) * s.step
	default:
		*(*int64)(p) = n
	}
}

// A time is two numbers, because its nanoseconds in one would pass the wire's limit of 2^53. The first
// counts seconds from the zero time, so that the zero time is all zeros. The second is the nanoseconds.
var timeParts = [...]string{".seconds", ".nanoseconds"}

// unixEpoch is the seconds from the zero time to the start of 1970.
const unixEpoch = 62_135_596_800

func isTime(t reflect.Type) bool { return t.ConvertibleTo(reflect.TypeFor[time.Time]()) }

func (s *slot) partOfTime(t time.Time) int64 {
	if s.part == 0 {
		return t.Unix() + unixEpoch
	}
	return int64(t.Nanosecond())
}

func setTime(p unsafe.Pointer, seconds, nanoseconds int64) {
	*(*time.Time)(p) = time.Unix(seconds-unixEpoch, nanoseconds).UTC()
}
