package input

import (
	"reflect"
	"testing"

	"github.com/vfc-arcade/arcade/engine/geom"
)

func TestTouchesBetweenTwoFramesAreEachSeenInOrder(t *testing.T) {
	at := func(x float64) []Finger { return []Finger{{At: geom.V(x, 0)}} }
	landed := func(x float64) []Finger { return []Finger{{At: geom.V(x, 0), Pressed: true}} }
	var log touchLog
	log.record("touchstart", at(1), at(1))
	log.record("touchend", nil, at(1))
	log.record("touchstart", at(2), at(2))
	log.record("touchmove", at(3), at(3))
	log.record("touchend", nil, at(4))
	log.record("touchstart", at(5), at(5))
	log.record("touchcancel", nil, at(5))
	for i, want := range []touchFrame{
		{fingers: landed(1)}, {}, {fingers: landed(2)}, {fingers: at(4)}, {}, {fingers: landed(5)}, {cancelled: true}, {},
	} {
		if got := log.next(); !reflect.DeepEqual(got, want) {
			t.Errorf("frame %d is %+v, want %+v", i, got, want)
		}
	}
}

func TestAStalledClientKeepsFewTouchesAndEndsWithNoneHeld(t *testing.T) {
	var log touchLog
	for range 100 {
		log.record("touchstart", []Finger{{}}, []Finger{{}})
		log.record("touchend", nil, []Finger{{}})
	}
	for range touchBacklog {
		log.next()
	}
	if got := log.next(); len(got.fingers) > 0 {
		t.Errorf("still playing out %+v", got)
	}
}
