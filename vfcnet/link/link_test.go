package link

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"
)

func ExampleLine() {
	profile, _ := Parse("delay=80ms, rate=8kbit")
	line := NewLine(profile, 1)
	fmt.Println(line.Send(0, 54), line.Send(0, 54), line.Send(time.Second, 54))
	// Output: 180ms 280ms 1.18s
}

func TestParse(t *testing.T) {
	want := Profile{Delay: 200 * ms, Jitter: 200 * ms, Rate: 1.5e6, Loss: 0.02, Outage: 8 * time.Second, Every: time.Minute}
	if got, err := Parse(" 3G, rate=1.5Mbit,loss=2%,outage=8s,every=1m"); err != nil || got != want {
		t.Errorf("got %+v, %v", got, err)
	}
	for text, want := range map[string]string{
		"": "choose from", "5g": "choose from", "delay=1s,4g": "choose from", "delay=80": "like delay=80ms", "jitter=-1s": "like jitter=80ms",
		"rate=64": "like rate=64kbit", "rate=0kbit": "like rate=64kbit", "loss=101%": "like loss=1%", "lag=1s": "no setting",
		"burst=0.5": "like burst=3", "burst=3%": "like burst=3", "reorder=2": "like reorder=1%", "duplicate=200%": "like duplicate=1%", "outage=5s": "every=20s",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want %q", text, err, want)
		}
	}
}

func TestRoundTripsSpanTheThesisRanges(t *testing.T) {
	for name, want := range map[string][2]time.Duration{"3g": {400 * ms, 800 * ms}, "gprs": {1000 * ms, 2700 * ms}} {
		p := profiles[name]
		p.Loss = 0
		p.Rate = 0
		up := NewLine(p, 1)
		down := NewLine(p, 2)
		least := time.Hour
		most := time.Duration(0)
		for now := time.Duration(0); now < time.Hour; now += 3 * time.Second {
			trip := down.Send(up.Send(now, 10), 10) - now
			least = min(least, trip)
			most = max(most, trip)
		}
		if least < want[0] || least > want[0]*5/4 || most > want[1] || most < want[1]*4/5 {
			t.Errorf("%s: from %v to %v", name, least, most)
		}
	}
}

func TestALossOrAnOutageIsAStallAndThenABurst(t *testing.T) {
	for _, p := range []Profile{{Delay: 50 * ms, Loss: 0.05}, {Delay: 50 * ms, Outage: 200 * ms, Every: time.Second}} {
		line := NewLine(p, 3)
		twin := NewLine(p, 3)
		last := time.Duration(0)
		burst := 0
		for now := time.Duration(0); now < 5*time.Second; now += 20 * ms {
			at := line.Send(now, 10)
			if at < last || at < now+p.Delay || at != twin.Send(now, 10) {
				t.Fatalf("%+v: sent at %v, it arrives at %v, after %v", p, now, at, last)
			}
			if at == last {
				burst++
			}
			last = at
		}
		if burst < 30 {
			t.Errorf("%+v: only %d messages came in a burst", p, burst)
		}
	}
}

func TestDatagramsAreLostInBurstsReorderedAndDuplicated(t *testing.T) {
	profile, err := Parse("delay=50ms,loss=10%,burst=4,reorder=5%,duplicate=2%")
	if err != nil {
		t.Fatal(err)
	}
	line := NewLine(profile, 1)
	const count = 100_000
	var lost, bursts, delayed, doubled float64
	lostLast := false
	for i := range count {
		now := time.Duration(i) * ms
		arrivals := line.SendDatagram(now, 50)
		if len(arrivals) == 0 {
			lost++
			if !lostLast {
				bursts++
			}
		} else if arrivals[0] > now+profile.Delay {
			delayed++
		}
		doubled += float64(len(arrivals) / 2)
		lostLast = len(arrivals) == 0
	}
	for name, ratio := range map[string]float64{
		"loss": lost / count / 0.1, "burst": lost / bursts / 4,
		"reorder": delayed / (count - lost) / 0.05, "duplicate": doubled / (count - lost) / 0.02,
	} {
		if math.Abs(ratio-1) > 0.1 {
			t.Errorf("%s is %.2f times what was asked", name, ratio)
		}
	}
}

func TestADatagramIsLostInAnOutageAndInAFullQueue(t *testing.T) {
	line := NewLine(Profile{Rate: 8000, Outage: time.Second, Every: time.Minute}, 1)
	if first := line.SendDatagram(0, 3000); len(first) != 1 || len(line.SendDatagram(0, 10)) != 0 || line.Send(0, 10) < first[0] {
		t.Error("a large datagram does not fill the line for datagrams and messages")
	}
	if len(line.SendDatagram(58*time.Second, 10)) != 1 || len(line.SendDatagram(59*time.Second, 10)) != 0 {
		t.Error("an outage does not lose just the datagrams that are sent during it")
	}
}
