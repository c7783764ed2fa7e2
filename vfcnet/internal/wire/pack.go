package wire

import (
	"bytes"

	"github.com/vmihailenco/msgpack/v5"
)

// Pack encodes what one node of a cluster sends another.
func Pack[T any](value *T) []byte { return pack(new(bytes.Buffer), value) }

func pack[T any](buffer *bytes.Buffer, value T) []byte {
	encoder := msgpack.GetEncoder()
	defer msgpack.PutEncoder(encoder)
	encoder.Reset(buffer)
	encoder.UseArrayEncodedStructs(true)
	encoder.UseCompactInts(true)
	encoder.UseCompactFloats(true)
	if err := encoder.Encode(value); err != nil {
		panic(err) // only a type that msgpack cannot encode, and these are ours
	}
	return buffer.Bytes()
}

// Unpack undoes Pack. Nodes trust each other, so it guards against nothing.
func Unpack[T any](data []byte) (*T, error) {
	value := new(T)
	return value, msgpack.Unmarshal(data, value)
}
