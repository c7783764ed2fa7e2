package tombstone

import "testing"

func TestOnlyOlderUpdatesAreObsolete(t *testing.T) {
	var s Set
	s.Add(7, 100)
	s.ForgetBefore(100)
	if !s.Obsolete(7, 100) || s.Obsolete(7, 101) || s.Obsolete(8, 50) {
		t.Errorf("wrong answers from %v", s)
	}
	s.ForgetBefore(101)
	if s.Obsolete(7, 100) {
		t.Error("the tombstone was not forgotten")
	}
}
