package wire

import (
	"bytes"
	"errors"
	"reflect"

	"github.com/vmihailenco/msgpack/v5"
)

// ErrUnknownTag is for a sound message of a type that this build does not have.
var ErrUnknownTag = errors.New("unknown tag")

// DecodeNewer is Decode for a sender that may be of a later release:
// fields after the last known one are passed over, at any depth.
func DecodeNewer(data []byte) (Message, error) {
	return decode(data, func(body []byte, m Message) error {
		return readKnown(msgpack.NewDecoder(bytes.NewReader(body)), reflect.ValueOf(m).Elem())
	})
}

// readKnown walks down to each struct itself, since the library insists on exactly its fields.
func readKnown(d *msgpack.Decoder, v reflect.Value) error {
	t := v.Type()
	if t.Kind() == reflect.Slice || t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if t.Kind() != reflect.Struct {
		return d.DecodeValue(v)
	}
	n, err := d.DecodeArrayLen()
	if err != nil || n < 0 { // nil
		return err
	}
	known, part := n, reflect.Value.Index
	if v.Kind() == reflect.Slice {
		v.Set(reflect.MakeSlice(v.Type(), n, n))
	} else if known, part = t.NumField(), reflect.Value.Field; n < known {
		return errors.New("a field is missing")
	} else if v.Kind() == reflect.Pointer {
		v.Set(reflect.New(t))
		v = v.Elem()
	}
	for i := 0; i < n && err == nil; i++ {
		if i < known {
			err = readKnown(d, part(v, i))
		} else {
			err = d.Skip()
		}
	}
	return err
}
