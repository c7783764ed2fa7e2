package wirecost

import "testing"

func TestAMessageTakesItsFrameAndItsPackets(t *testing.T) {
	for size, want := range map[int]int{
		1: 55, 125: 179,
		126:   182,  // a longer frame header
		1444:  1500, // one full packet
		1445:  1553,
		65536: 65536 + 10 + 46*52,
	} {
		if got := Down(size); got != want {
			t.Errorf("%d bytes take %d on the wire, want %d", size, got, want)
		}
	}
}

func TestAnAcknowledgementIsFreeOnlyWithAMessage(t *testing.T) {
	var silent, talking Meter
	for range 11 {
		silent.Received(20)
		talking.Received(20)
		talking.Sent(10)
	}
	if silent.Down != 11*74 || silent.Up != 10*52 {
		t.Errorf("a silent client: %+v", silent)
	}
	if talking.Down != 11*74 || talking.Up != 11*68 {
		t.Errorf("a client that answers each message: %+v", talking)
	}
}
