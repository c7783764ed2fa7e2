package roster

import (
	"reflect"
	"slices"
	"testing"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

func TestDealTeams(t *testing.T) {
	for _, c := range []struct {
		teams           int
		preferred, want []int
	}{
		{0, []int{1, 2}, []int{0, 0}},
		{2, []int{0, 0, 0}, []int{1, 2, 1}},
		{2, []int{2, 9, 2}, []int{2, 1, 2}},
		{2, []int{1, 1, 1}, []int{1, 1, 2}},
	} {
		if got := DealTeams(c.preferred, c.teams); !slices.Equal(got, c.want) {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestADeltaHasOnlyWhatChanged(t *testing.T) {
	member := func(seat int) wire.Member { return wire.Member{Seat: seat, Score: 10 * seat} }
	var r Revisions
	r.Reset(3)
	r.SeatChanged(1)
	since := r.Latest()
	r.ScoreChanged(2)
	r.ScoreChanged(3)
	r.SeatChanged(3)
	want := [][]byte{wire.Encode(&wire.Roster{Members: []wire.Member{member(3)}}), wire.Encode(&wire.Scores{Pairs: []int{2, 20}})}
	if got := r.Delta(since, member); !reflect.DeepEqual(got, want) {
		t.Errorf("got %x, want %x", got, want)
	}
}
