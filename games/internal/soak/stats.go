//go:build !js

package main

import (
	"errors"
	"fmt"
	"math"
	"runtime"
	"runtime/metrics"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet"
)

const (
	// maxGrowth is the factor by which the last quarter of a run may exceed the second. It allows for matches of
	// different sizes.
	maxGrowth = 1.25
	// After all players have left, caches and pools may keep this much more than at the start.
	spareGoroutines, spareMegabytes = 3, 2
)

// sample is the whole process at one moment: the server, its auditors and the players' clients.
type sample struct {
	goroutines int
	megabytes  float64 // of live heap
}

// measure takes the smallest of three readings of the heap, since memory allocated during a collection survives
// it.
func measure() sample {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	least := math.Inf(1)
	for range 3 {
		runtime.GC()
		metrics.Read(live)
		least = min(least, float64(live[0].Value.Uint64())/1e6)
	}
	return sample{goroutines: runtime.NumGoroutine(), megabytes: least}
}

func (s sample) String() string {
	return fmt.Sprintf("%d goroutines, %.1f MB", s.goroutines, s.megabytes)
}

// runStats is a run's findings.
type runStats struct {
	before, after sample
	during        []sample
	left          int // matches still open at the end
	audit         vfcnet.Audit
}

// quarter returns the medians of one quarter of the run, counted from 0.
func (r runStats) quarter(n int) sample {
	var goroutines []int
	var megabytes []float64
	for _, s := range r.during[n*len(r.during)/4 : (n+1)*len(r.during)/4] {
		goroutines = append(goroutines, s.goroutines)
		megabytes = append(megabytes, s.megabytes)
	}
	slices.Sort(goroutines)
	slices.Sort(megabytes)
	return sample{goroutines: goroutines[len(goroutines)/2], megabytes: megabytes[len(megabytes)/2]}
}

func (r runStats) String() string {
	return fmt.Sprintf("before: %v\nmedians by quarter: %v; %v; %v; %v\nafter: %v\nauditor: %d violations in %d replicas",
		r.before, r.quarter(0), r.quarter(1), r.quarter(2), r.quarter(3), r.after, r.audit.Violations, r.audit.Checked)
}

// check returns an error if the run leaked or the auditor found a violation. It ignores the first quarter, in
// which the matches fill.
func (r runStats) check() (err error) {
	early := r.quarter(1)
	late := r.quarter(3)
	if float64(late.goroutines) > maxGrowth*float64(early.goroutines) || late.megabytes > maxGrowth*early.megabytes {
		err = fmt.Errorf("it grew from %v to %v", early, late)
	}
	leakedGoroutines := r.after.goroutines > r.before.goroutines+spareGoroutines
	leakedHeap := r.after.megabytes > r.before.megabytes+spareMegabytes
	if r.left > 0 || leakedGoroutines || leakedHeap {
		err = errors.Join(err, fmt.Errorf("%d matches, %v are left with nobody there", r.left, r.after))
	}
	if r.audit.Violations > 0 || r.audit.Checked == 0 {
		err = errors.Join(err, fmt.Errorf("the auditor checked %d replicas and found %q", r.audit.Checked, r.audit.Examples))
	}
	return err
}
