package session

import (
	"slices"
	"strconv"
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet/internal/bits"
)

func TestAJournalKeepsWhatIsNotAcknowledged(t *testing.T) {
	var j Journal
	expect := func(when string, want ...*bits.Writer) {
		t.Helper()
		if !slices.Equal(j.Pending(), want) {
			t.Errorf("%s: got %v, want %v", when, j.Pending(), want)
		}
	}
	a := new(bits.Writer)
	b := new(bits.Writer)
	j.Begin(2)
	j.Add(a)
	j.Add(b)
	j.Acknowledge(1, 2)
	j.Begin(2)
	expect("after an acknowledgement for another stage", a, b)
	j.Acknowledge(2, 1)
	expect("after an acknowledgement", b)
	j.Resume(2, 5)
	j.Add(a)
	j.Acknowledge(2, 5)
	expect("after a failover", a)
	j.Begin(3)
	expect("in a new stage")
}

func TestAKickListForgetsTheOldest(t *testing.T) {
	var k KickList
	for i := range maxKickHashes + 1 {
		k.Add(strconv.Itoa(i), "", strconv.Itoa(i))
	}
	if k.Has("0") || k.Has("") || !k.Has("1") || len(k) != maxKickHashes {
		t.Errorf("it has %d hashes, from %q", len(k), k[0])
	}
}
