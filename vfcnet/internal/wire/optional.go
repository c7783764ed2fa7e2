package wire

import (
	"reflect"

	"github.com/vmihailenco/msgpack/v5"
)

// requiredFields returns how many of a struct's fields every sender must write. A field that is tagged
// `wire:"optional"` is newer than the first release, and it and all the fields after it may be left out.
func requiredFields(t reflect.Type) int {
	for i := range t.NumField() {
		if t.Field(i).Tag.Get("wire") == "optional" {
			return i
		}
	}
	return t.NumField()
}

// encodeWithOptional leaves out the optional fields at the end that are zero.
// So a game that does not use them sends the bytes of the first release.
func encodeWithOptional(e *msgpack.Encoder, v reflect.Value) error {
	required := requiredFields(v.Type())
	count := v.NumField()
	for count > required && v.Field(count-1).IsZero() {
		count--
	}
	err := e.EncodeArrayLen(count)
	for i := 0; i < count && err == nil; i++ {
		err = e.EncodeValue(v.Field(i))
	}
	return err
}

// EncodeMsgpack implements [msgpack.CustomEncoder].
func (h *Hello) EncodeMsgpack(e *msgpack.Encoder) error {
	return encodeWithOptional(e, reflect.ValueOf(h).Elem())
}

// EncodeMsgpack implements [msgpack.CustomEncoder].
func (j *Join) EncodeMsgpack(e *msgpack.Encoder) error {
	return encodeWithOptional(e, reflect.ValueOf(j).Elem())
}

// EncodeMsgpack implements [msgpack.CustomEncoder].
func (s *Set) EncodeMsgpack(e *msgpack.Encoder) error {
	return encodeWithOptional(e, reflect.ValueOf(s).Elem())
}

// DecodeMsgpack implements [msgpack.CustomDecoder], for [Unpack].
func (s *Set) DecodeMsgpack(d *msgpack.Decoder) error {
	return reader{Decoder: d}.fields(reflect.ValueOf(s).Elem())
}

// EncodeMsgpack implements [msgpack.CustomEncoder].
func (p *Pivot) EncodeMsgpack(e *msgpack.Encoder) error {
	return encodeWithOptional(e, reflect.ValueOf(p).Elem())
}

// DecodeMsgpack implements [msgpack.CustomDecoder], for [Unpack].
func (p *Pivot) DecodeMsgpack(d *msgpack.Decoder) error {
	return reader{Decoder: d}.fields(reflect.ValueOf(p).Elem())
}
