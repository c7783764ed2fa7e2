package clone

import (
	"fmt"
	"reflect"
	"testing"
)

func TestLostNamesWhatThisBuildLacks(t *testing.T) {
	type inner struct{ kept, dropped int }
	type before struct {
		pair    [2]inner
		renamed string
	}
	type after struct {
		pair [2]struct{ kept int }
		name string
	}
	data, err := Save[fmt.Stringer](&before{[2]inner{{1, 2}}, "a"})
	if err != nil {
		t.Fatal(err)
	}
	types := TypesIn[fmt.Stringer](new(before))
	if lost := Lost[before](data, types); lost != nil {
		t.Errorf("the same build loses %v", lost)
	}
	later := Types{}
	for name, was := range types {
		if was == reflect.TypeOf(before{}) {
			later[name] = reflect.TypeOf(after{[2]struct{ kept int }{}, ""})
		}
	}
	if got := fmt.Sprint(Lost[after](data, later)); got != "[clone.before.renamed clone.inner.dropped]" {
		t.Errorf("a later build loses %s", got)
	}
}
