package reliable

import (
	"encoding/binary"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestItemsArriveOnceAndInOrderWhateverIsLost(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var ends [2]Channel
		var pushed, got [2]uint32
		var air [2][]Packet
		rough := rapid.IntRange(0, 60).Draw(t, "rough ticks")
		for tick := range rough + 20*resendTicks {
			for i := range ends {
				if tick < rough && rapid.Bool().Draw(t, "push") {
					item := make([]byte, rapid.SampledFrom([]int{4, packetBytes / 3}).Draw(t, "size"))
					binary.BigEndian.PutUint32(item, pushed[i])
					ends[i].Push(item)
					pushed[i]++
				}
				p := ends[i].Next(tick)
				p.Items = slices.Clone(p.Items)
				fate := 1 // how many copies arrive
				if tick < rough {
					fate = rapid.IntRange(0, 2).Draw(t, "fate")
				}
				air[i] = append(air[i], slices.Repeat([]Packet{p}, fate)...)
				if tick < rough && rapid.Bool().Draw(t, "late") {
					slices.Reverse(air[i])
					continue
				}
				for _, p := range air[i] {
					for _, item := range ends[1-i].Take(p, tick) {
						if n := binary.BigEndian.Uint32(item); n != got[i] {
							t.Fatalf("item %d comes in place of %d", n, got[i])
						}
						got[i]++
					}
				}
				air[i] = nil
			}
		}
		if got != pushed || ends[0].Backlog()+ends[1].Backlog() != 0 {
			t.Fatalf("%v of %v arrived", got, pushed)
		}
	})
}
