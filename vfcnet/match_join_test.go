package vfcnet

import (
	"errors"
	"testing"
)

func TestARefusalGivesItsTrueReason(t *testing.T) {
	serving(t, swarmConfig{}, func(t *testing.T, r *rig) {
		refused := func(join Join, reason string, mayWatch bool) {
			t.Helper()
			join.Match = "1"
			err := r.connect(join).Err()
			wantFailure(t, err, reason)
			if errors.Is(err, ErrNoFreeSeat) != mayWatch {
				t.Errorf("%q counts as ErrNoFreeSeat: %t", err, !mayWatch)
			}
		}
		r.games[0].TakeOver = true
		ann := r.connect(Join{Name: "Ann", Start: true})
		refused(Join{}, "is under way", true)
		ann.AddBot()
		r.run(moment)
		if chat := ann.Chat(); len(chat) != 1 || chat[0].Text != "A bot cannot join this game while it is under way." {
			t.Errorf("the leader was told %+v", chat)
		}

		ann.ChooseGame("duel")
		r.run(moment)
		r.connect(Join{Match: "1"})
		refused(Join{}, "is full", true)

		for range defaultLimits.Spectators {
			r.connect(Join{Spectate: true})
		}
		refused(Join{Spectate: true}, "places for spectators", false)
	})
}

func TestTheFirstReleasesRefusalOfASeatIsRecognised(t *testing.T) {
	if !errors.Is(disconnectError{reason: "That match is full."}, ErrNoFreeSeat) ||
		errors.Is(disconnectError{reason: "That match has ended."}, ErrNoFreeSeat) {
		t.Error("a refusal with no code was misread")
	}
}
