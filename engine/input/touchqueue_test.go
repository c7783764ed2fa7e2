package input

import (
	"reflect"
	"testing"

	"github.com/vfc-arcade/arcade/engine/geom"
)

func TestTouchesBetweenTwoFramesAreEachSeenInOrder(t *testing.T) {
	at := func(x float64) []Finger { return []Finger{{At: geom.V(x, 0)}} }
	landed := func(x float64) []Finger { return []Finger{{At: geom.V(x, 0), Pressed: true}} }
	var queue touchQueue
	queue.record("touchstart", at(1), at(1))
	queue.record("touchend", nil, at(1))
	queue.record("touchstart", at(2), at(2))
	queue.record("touchmove", at(3), at(3))
	queue.record("touchend", nil, at(4))
	queue.record("touchstart", at(5), at(5))
	queue.record("touchcancel", nil, at(5))
	for i, want := range []touchFrame{
		{fingers: landed(1)}, {}, {fingers: landed(2)}, {fingers: at(4)}, {}, {fingers: landed(5)}, {cancelled: true}, {},
	} {
		if got := queue.next(); !reflect.DeepEqual(got, want) {
			t.Errorf("frame %d is %+v, want %+v", i, got, want)
		}
	}
}

func TestAStalledClientKeepsFewTouchesAndEndsWithNoneHeld(t *testing.T) {
	var queue touchQueue
	for range 100 {
		queue.record("touchstart", []Finger{{}}, []Finger{{}})
		queue.record("touchend", nil, []Finger{{}})
	}
	for range maxQueuedFrames {
		queue.next()
	}
	if got := queue.next(); len(got.fingers) > 0 {
		t.Errorf("still playing out %+v", got)
	}
}
