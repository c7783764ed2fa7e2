package delayline

import "testing"

func TestOrderIsKeptWhenTheDelayFalls(t *testing.T) {
	l := Line{Delay: 3}
	l.Hold(0, []byte("first"))
	l.Delay = 0
	if !l.Hold(1, []byte("second")) {
		t.Fatal("a message overtook one that is held")
	}
	if early, due := l.Next(2); due {
		t.Fatalf("%q came early", early)
	}
	for _, want := range []string{"first", "second"} {
		if got, _ := l.Next(3); string(got) != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	if l.Hold(4, nil) {
		t.Error("an empty line with no delay holds a message")
	}
}
