package round

import "slices"

// Member is one replica of a group that takes the same new course.
type Member struct {
	Index      int // in the client's list
	Held, Next *Trajectory
}

// OnlyMoved reports whether a change is one that a shared motion can carry.
func OnlyMoved(held, next *State) bool {
	return held.Trajectory != next.Trajectory && held.Jumps == next.Jumps && slices.Equal(held.Fields, next.Fields)
}

// Share writes one course for two or more replicas, given by rising index. Each member's start tick
// and position residual are written as differences from those of the member before it.
func (e *Encoder) Share(f *Format, members []Member) {
	w := e.w
	w.Flag(true)
	w.Uint(uint64(len(members)-2), 1)
	if w.Flag(!sameCourse(&Trajectory{}, members[0].Next)) {
		f.writeCourse(w, &Trajectory{}, members[0].Next)
	}
	var lastResidual [3]int64
	index := -1
	start := e.tick
	for i, m := range members {
		gap, step := memberOrders(i)
		w.Uint(uint64(m.Index-index-1), gap)
		if f.Trajectories {
			w.Int(int64(start-m.Next.Tick), 0)
		}
		index = m.Index
		start = m.Next.Tick
		base := f.Coast(*m.Held, start)
		for axis := range f.axes {
			residual := f.shortest(m.Next.Pos[axis]-base.Pos[axis], axis)
			w.Int(residual-lastResidual[axis], step)
			lastResidual[axis] = residual
		}
	}
}

// EndShared writes the end marker of the round's list of shared motions. Call it after the last call of Share, or if there is none.
func (e *Encoder) EndShared() { e.w.Flag(false) }

// memberOrders returns the Golomb orders for member i's index and residual. After the first member, both are usually near 0.
func memberOrders(i int) (gap, step int) {
	if i == 0 {
		return 4, stepOrder
	}
	return 0, 0
}

func (d *Decoder[R]) readShared() {
	// A replica is in at most one motion, which bounds the work.
	for left := len(d.held); d.r.Flag() && d.ok(); {
		count := 2 + d.atMost(d.r.Uint(1), left)
		left -= count
		if left < 0 {
			d.invalid = true
			return
		}
		d.readMembers(count)
	}
}

func (d *Decoder[R]) readMembers(count int) {
	var course Trajectory
	if d.r.Flag() {
		d.readCourse(&course)
	}
	var residual [3]int64
	index := -1
	start := d.Tick
	for i := range count {
		gap, step := memberOrders(i)
		index += 1 + d.atMost(d.r.Uint(gap), len(d.held))
		if d.Format.Trajectories {
			start -= int(d.r.Int(0))
			course.Tick = start
		}
		if !d.require(index < len(d.held) && start >= 0 && start <= d.Tick) {
			return
		}
		h := &d.held[index]
		course.Pos = d.Format.Coast(h.record.Trajectory, start).Pos
		for axis := range d.Format.axes {
			residual[axis] += d.r.Int(step)
			course.Pos[axis] += residual[axis]
		}
		course.Pos = d.Format.wrap(course.Pos)
		h.record.Trajectory = course
		d.Listener.Changed(h.replica, false, false)
	}
}
