package wirecost

import (
	"testing"
	"time"
)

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

func TestAnAcknowledgementIsFreeOnlyWithAPromptMessage(t *testing.T) {
	const acknowledgement, message = 52, 68
	for answerAfter, want := range map[time.Duration]int64{
		20 * time.Millisecond:  acknowledgement + message,
		100 * time.Millisecond: 2*acknowledgement + message,
	} {
		var m Meter
		m.Received(0, 20)
		m.Received(time.Second, 20)
		m.Received(time.Second, 20)
		m.Sent(time.Second+answerAfter, 10)
		if m.Down != 3*74 || m.Up != want {
			t.Errorf("answering after %v: %d bytes down and %d up, want %d and %d", answerAfter, m.Down, m.Up, 3*74, want)
		}
	}
}
