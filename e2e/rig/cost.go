//go:build e2e && linux

package rig

import (
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/performance"
)

// Costs waits for at least that many more frames. It returns the cost of each, and the client's mean number of
// allocations per frame.
func (p *Player) Costs(frames int) (costs []Cost, allocations float64) {
	p.t.Helper()
	first := p.Frame()
	last := p.Await("enough frames", func(f Frame) bool { return f.Number >= first.Number+frames })
	for _, f := range p.output.allFrames() {
		if f.Number > first.Number && f.Number <= last.Number {
			costs = append(costs, f.Costs...)
		}
	}
	return costs, float64(last.Allocations-first.Allocations) / float64(len(costs))
}

// Busy returns the CPU time that the page's thread uses while during runs. Unlike wall-clock time, it leaves out
// waiting for a core or for the renderer.
func (b Browser) Busy(during func()) time.Duration {
	b.t.Helper()
	command(b, performance.Enable, performance.EnableParams{})
	spent := func() time.Duration {
		for _, metric := range command(b, performance.GetMetrics, cdp.Empty{}).Metrics {
			if metric.Name == "ThreadTime" {
				return time.Duration(metric.Value * float64(time.Second))
			}
		}
		b.t.Fatal("the browser does not tell its thread's time")
		return 0
	}
	before := spent()
	during()
	return spent() - before
}
