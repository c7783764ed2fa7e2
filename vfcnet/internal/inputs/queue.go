package inputs

// MaxQueued bounds a seat's waiting inputs.
const MaxQueued = 256

// ViewDelay is how old a player's screen was when they gave an input, in ticks before the input's own.
// Lag compensation rewinds by it.
type ViewDelay struct {
	// Received is the age of the last round, and Shown is the age of the moment that was drawn.
	Received int `save:"heard"`
	Shown    int `save:"shown"`
}

// Clamp keeps what an untrusted client claims between 0 and a limit.
func (d ViewDelay) Clamp(limit int) ViewDelay {
	return ViewDelay{Received: max(0, min(d.Received, limit)), Shown: max(0, min(d.Shown, limit))}
}

// Input is a player's controls or order, for one tick.
type Input struct {
	Tick      int       `save:"tick"`
	Row       []int64   `save:"row"`
	ViewDelay ViewDelay `save:"sight"`
	// Late is set if it came after its tick, until the server has decided what to do with it.
	Late bool `save:"late"`
	// Order is set if it must not be skipped.
	Order bool `save:"order"`
}

// Queue is a seat's inputs that have yet to apply. A copy of it can be popped without changing the original.
type Queue struct {
	waiting []Input
	current []int64
	applied int
	_       struct{} `save:"-,sight"`
}

// Push appends an input. It first calls [Queue.Rewind] with the input's tick, and if the queue is full it skips the oldest.
func (q *Queue) Push(in Input) {
	q.Rewind(in.Tick)
	if q.Full() {
		q.Pop()
	}
	q.waiting = append(q.waiting, in)
}

// Rewind does nothing unless the last input is dated after that tick. A client dates a new input earlier than the last
// only when it has set its clock back, because the server has lost time. So that the new input need not wait,
// Rewind skips the controls up to the first order, and brings the rest forward to that tick.
func (q *Queue) Rewind(tick int) {
	if q.Len() == 0 || q.At(q.Len()-1).Tick <= tick {
		return
	}
	for q.Len() > 0 && !q.At(0).Order {
		q.Pop()
	}
	for i := range q.waiting {
		q.waiting[i].Tick = min(q.waiting[i].Tick, tick)
	}
}

// Pop makes the next input the current one, and returns it. The queue must not be empty.
func (q *Queue) Pop() Input {
	in := q.waiting[0]
	q.waiting = q.waiting[1:]
	q.current = in.Row
	q.applied++
	return in
}

// Len returns how many inputs wait.
func (q *Queue) Len() int { return len(q.waiting) }

// Full reports whether [MaxQueued] inputs wait.
func (q *Queue) Full() bool { return q.Len() >= MaxQueued }

// At returns a waiting input. The next one is at 0.
func (q *Queue) At(i int) *Input { return &q.waiting[i] }

// Due reports whether the next input should apply by that tick.
func (q *Queue) Due(tick int) bool { return q.Len() > 0 && q.waiting[0].Tick <= tick }

// Applied counts the inputs that have been popped.
func (q *Queue) Applied() int { return q.applied }

// Current returns the last input that was popped.
func (q *Queue) Current() []int64 { return q.current }

// Latest returns the last input that was pushed.
func (q *Queue) Latest() []int64 {
	if q.Len() == 0 {
		return q.current
	}
	return q.waiting[q.Len()-1].Row
}
