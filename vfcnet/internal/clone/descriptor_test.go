package clone

import (
	"reflect"
	"testing"
)

func TestACopySharesTypeDescriptors(t *testing.T) {
	type holder struct{ of reflect.Type }
	original := &holder{of: reflect.TypeFor[map[string]int]()}
	if Deep[interface{ shared() }](original).of != original.of {
		t.Error("the copy has a type descriptor of its own")
	}
}
