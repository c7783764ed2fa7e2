package trace

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/audit"
	"github.com/vfc-arcade/arcade/vfcnet/internal/schedule"
)

// maxExamples is the limit on the violations that a [Result] describes.
const maxExamples = 20

// checker decodes the rounds of some viewers, and compares their replicas with the truth.
type checker struct {
	*server
	result  *Result
	clients map[*schedule.Viewer]*client
	truth   audit.World
	now     []audit.Primary
	errors  []histogram // by zone
	// sum and count give the mean error.
	sum   float64
	count int
	// spent and rounds give the mean time that a client takes for a round.
	spent     time.Duration
	rounds    int
	roundTick int
}

// check fills in the errors and the violations. To bound its memory, it takes the viewers
// of a dense trace in several passes.
func check(ctx context.Context, l *layout, result *Result) error {
	every := 1
	if l.Checked > 0 {
		every = (l.Viewers + l.Checked - 1) / l.Checked
	}
	c := &checker{result: result, errors: make([]histogram, len(l.Set.Zones))}
	if l.Set.Beyond != nil {
		c.errors = append(c.errors, histogram{})
	}
	passes := 1 + int(l.auditedPairs/pairsPerPass)
	for pass := range passes {
		c.server = newServer(l, func(object int) bool {
			isChecked := l.Checked >= 0 && object < l.Viewers && object%every == 0
			isWatched := l.Watch != nil && object == l.Watched
			return (isChecked || isWatched) && object/every%passes == pass
		})
		c.clients = nil
		c.truth = audit.World{
			Space:        l.format.Space,
			Precision:    l.Precision,
			TickSeconds:  l.format.Tick,
			Trajectories: l.format.Trajectories,
		}
		for i := range l.frames {
			if err := ctx.Err(); err != nil {
				return err
			}
			if err := c.frame(i); err != nil {
				return err
			}
			if done := pass*len(l.frames) + i + 1; l.Progress != nil && l.Checked >= 0 && done%passes == 0 {
				l.Progress(done / passes)
			}
		}
	}
	for i := range c.errors {
		result.Zones = append(result.Zones, c.errors[i].summary())
	}
	result.MeanError = c.sum / float64(max(1, c.count))
	result.ClientTime = c.spent / time.Duration(max(1, c.rounds))
	return nil
}

func (c *checker) frame(frame int) error {
	isRound := c.advance(frame)
	tick := c.ticks[frame]
	c.now = c.now[:0]
	for _, s := range c.frames[frame].Samples {
		c.now = append(c.now, audit.Primary{
			ID:       uint64(s.Object + 1),
			Kind:     kindName,
			Pos:      s.Pos.Sub(c.origin),
			Versions: c.pool.Writes(c.primaries[s.Object].slot),
		})
	}
	c.truth.Observe(tick, c.now)
	if isRound {
		if err := c.deliver(tick); err != nil {
			return err
		}
	}
	for i, v := range c.viewers {
		client := c.clients[v]
		if client == nil {
			continue
		}
		client.seen.Pivots[0].At = c.primaries[c.selves[i]].pos
		c.compare(client, tick, isRound)
		if !isRound {
			continue
		}
		c.audit(client, tick, c.selves[i])
		if c.Watch != nil && c.selves[i] == c.Watched {
			c.watch(client, frame)
		}
	}
	return nil
}

// deliver has each client decode its round, and times that work.
func (c *checker) deliver(tick int) error {
	before := c.clients
	c.roundTick = tick
	c.clients = make(map[*schedule.Viewer]*client, len(c.viewers))
	for _, v := range c.viewers {
		c.clients[v] = before[v]
		if before[v] == nil {
			c.clients[v] = newClient(c.layout)
		}
	}
	began := time.Now()
	for _, v := range c.viewers {
		client := c.clients[v]
		if len(v.Body) > 0 {
			if err := client.decoder.Apply(v.Body); err != nil {
				return err
			}
		}
		client.estimate(tick, v.Pivots[0].At)
	}
	c.spent += time.Since(began)
	c.rounds += len(c.viewers)
	return nil
}

// compare measures the distance from each of a client's replicas to the true position.
func (c *checker) compare(client *client, tick int, isRound bool) {
	for _, r := range client.replicas {
		o := &c.primaries[r.ID-1]
		if zone := c.Set.ZoneOf(c.format.Space, client.seen.Pivots, o.pos); zone < len(c.errors) && o.frame != 0 {
			off := client.shown(r, tick, c.roundTick).Sub(o.pos).Len()
			c.sum += off
			c.count++
			if isRound {
				c.errors[zone].add(off)
			}
		}
	}
}

func (c *checker) audit(client *client, tick, self int) {
	clear(client.seen.Replicas)
	for _, r := range client.replicas {
		client.seen.Replicas[r.ID] = audit.Replica{Pos: client.received(r, tick), Refreshed: r.refreshed}
	}
	violations := c.truth.Check(&client.seen)
	c.result.Checked += len(client.replicas)
	c.result.Violations += len(violations)
	for _, v := range violations[:min(len(violations), maxExamples-len(c.result.Examples))] {
		c.result.Examples = append(c.result.Examples, fmt.Sprintf("viewer %d, %s", self+1, v))
	}
}

func (c *checker) watch(client *client, frame int) {
	shown := Frame{Time: c.frames[frame].Time}
	for _, r := range client.replicas {
		pos := client.shown(r, c.roundTick, c.roundTick).Add(c.origin)
		shown.Samples = append(shown.Samples, Sample{Object: int(r.ID - 1), Pos: pos})
	}
	slices.SortFunc(shown.Samples, func(a, b Sample) int { return a.Object - b.Object })
	c.Watch(shown)
}
