package wire

import (
	"reflect"

	"github.com/vmihailenco/msgpack/v5"
)

// Identity says who a player is.
type Identity struct{ Name, Account, Data string }

// Identified comes before a recording's Frame, and gives the identity that belongs to the Act with that index.
type Identified struct {
	Act      int
	Identity Identity
}

// requiredJoinFields is how many fields a Join had in the first release, whose servers skip any more.
const requiredJoinFields = 14

// requiredFields returns how many of a struct's fields every sender must write.
func requiredFields(t reflect.Type) int {
	if t == reflect.TypeFor[Join]() {
		return requiredJoinFields
	}
	return t.NumField()
}

// EncodeMsgpack leaves out the optional fields at the end that are empty, so a Join without them is as in the first release.
func (j *Join) EncodeMsgpack(encoder *msgpack.Encoder) error {
	v := reflect.ValueOf(j).Elem()
	n := v.NumField()
	for n > requiredJoinFields && v.Field(n-1).IsZero() {
		n--
	}
	err := encoder.EncodeArrayLen(n)
	for i := 0; i < n && err == nil; i++ {
		err = encoder.EncodeValue(v.Field(i))
	}
	return err
}
