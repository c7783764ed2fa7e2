package wire

import (
	"bytes"
	"errors"
	"fmt"
	"reflect"
	"unicode/utf8"

	"github.com/vmihailenco/msgpack/v5"
	"github.com/vmihailenco/msgpack/v5/msgpcode"
)

// ErrUnknownTag is for a sound message of a type that this build does not have.
var ErrUnknownTag = errors.New("unknown tag")

// Decode reads a message from an untrusted peer. A Round shares data's memory.
func Decode(data []byte) (Message, error) { return reader{}.message(data) }

// DecodeNewer is Decode for a sender that may be of a later release:
// fields after the last known one are passed over, at any depth.
func DecodeNewer(data []byte) (Message, error) { return reader{newer: true}.message(data) }

// reader walks down to each single value itself. The library insists on exactly a
// struct's fields, takes nil for a whole struct, and takes any bytes for text.
type reader struct {
	*msgpack.Decoder
	newer bool
}

func (r reader) message(data []byte) (m Message, err error) {
	defer func() {
		if err != nil {
			m = nil
			err = fmt.Errorf("malformed message: %w", err)
		}
	}()
	if err := check(data); err != nil {
		return nil, err
	}
	if msgpcode.IsBin(data[0]) {
		return Round(data[1+1<<(data[0]-msgpcode.Bin8):]), nil
	}
	if data[0] != envelope || data[1] > msgpcode.PosFixedNumHigh {
		return nil, errors.New("it is not a tag and a body")
	}
	m = Blank(data[1])
	if m == nil {
		return nil, fmt.Errorf("%w %d", ErrUnknownTag, data[1])
	}
	r.Decoder = msgpack.NewDecoder(bytes.NewReader(data[2:]))
	return m, r.value(reflect.ValueOf(m).Elem())
}

func (r reader) value(v reflect.Value) error {
	switch v.Kind() {
	case reflect.Struct:
		return r.fields(v)
	case reflect.Slice:
		return r.list(v)
	case reflect.Pointer:
		if code, err := r.PeekCode(); err != nil || code == msgpcode.Nil {
			return r.Skip()
		}
		v.Set(reflect.New(v.Type().Elem()))
		return r.value(v.Elem())
	default:
		if err := r.DecodeValue(v); err != nil || v.Kind() != reflect.String || utf8.ValidString(v.String()) {
			return err
		}
		return errText
	}
}

func (r reader) fields(v reflect.Value) error {
	n, err := r.DecodeArrayLen()
	known := v.NumField()
	if err == nil && (n < requiredFields(v.Type()) || (n > known && !r.newer)) {
		return fmt.Errorf("a %s has %d fields, not %d", v.Type().Name(), known, max(0, n))
	}
	for i := 0; i < n && err == nil; i++ {
		if i < known {
			err = r.value(v.Field(i))
		} else {
			err = r.Skip()
		}
	}
	return err
}

// list grows as items prove sound, since a byte may claim one that takes hundreds.
func (r reader) list(v reflect.Value) error {
	n, err := r.DecodeArrayLen()
	if err != nil || n < 0 { // nil
		return err
	}
	v.Set(reflect.MakeSlice(v.Type(), 0, min(n, 16)))
	for i := 0; i < n && err == nil; i++ {
		v.Grow(1)
		v.SetLen(i + 1)
		err = r.value(v.Index(i))
	}
	return err
}
