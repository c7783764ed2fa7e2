package vfcnet

const (
	// maxQueuedInputs bounds a seat's waiting inputs. Past it the oldest controls are skipped.
	maxQueuedInputs = 256
	// maxInputLead is the furthest ahead, in ticks, that an input may be dated.
	maxInputLead = 5 * TicksPerSecond
)

// inputQueue is a seat's inputs that are yet to apply. The server keeps one, and
// the client keeps its twin for prediction.
type inputQueue struct {
	waiting []datedInput
	current []int64
	sight   viewDelay // of current
	applied int
}

type datedInput struct {
	tick  int
	row   []int64
	sight viewDelay
	late  bool // it came after its tick, and is yet to be dealt with
	order bool // it may not be skipped
}

func (q *inputQueue) push(in datedInput) {
	if len(q.waiting) == maxQueuedInputs {
		q.pop()
	}
	q.waiting = append(q.waiting, in)
}

// pop makes the next input the current one, and returns it.
func (q *inputQueue) pop() datedInput {
	in := q.waiting[0]
	q.waiting = q.waiting[1:]
	q.current = in.row
	q.sight = in.sight
	q.applied++
	return in
}

// due reports whether the next input should apply by that tick.
func (q *inputQueue) due(tick int) bool { return len(q.waiting) > 0 && q.waiting[0].tick <= tick }

func (q *inputQueue) latest() []int64 {
	if len(q.waiting) == 0 {
		return q.current
	}
	return q.waiting[len(q.waiting)-1].row
}
