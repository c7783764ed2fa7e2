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
	// growth is how far above an early quarter of the run its last may be. Matches differ in size.
	growth = 1.25
	// With nobody left, this much more than before the first came is caches and pools.
	spareGoroutines, spareMegabytes = 3, 2
)

// sample is the whole process at one moment: the server, its auditors and the players' clients.
type sample struct {
	goroutines int
	megabytes  float64 // of live heap
}

// measure takes the least of three, since what is allocated during a collection outlives it.
func measure() sample {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	least := math.Inf(1)
	for range 3 {
		runtime.GC()
		metrics.Read(live)
		least = min(least, float64(live[0].Value.Uint64())/1e6)
	}
	return sample{runtime.NumGoroutine(), least}
}

func (s sample) String() string {
	return fmt.Sprintf("%d goroutines, %.1f MB", s.goroutines, s.megabytes)
}

// record is a run's findings.
type record struct {
	before, after sample
	during        []sample
	left          int // matches, afterwards
	audit         vfcnet.Audit
}

// quarter returns the medians of one quarter of the run, counted from 0.
func (r record) quarter(n int) sample {
	var goroutines []int
	var megabytes []float64
	for _, s := range r.during[n*len(r.during)/4 : (n+1)*len(r.during)/4] {
		goroutines = append(goroutines, s.goroutines)
		megabytes = append(megabytes, s.megabytes)
	}
	slices.Sort(goroutines)
	slices.Sort(megabytes)
	return sample{goroutines[len(goroutines)/2], megabytes[len(megabytes)/2]}
}

func (r record) String() string {
	return fmt.Sprintf("before: %v\nmedians by quarter: %v; %v; %v; %v\nafter: %v\nauditor: %d violations in %d replicas",
		r.before, r.quarter(0), r.quarter(1), r.quarter(2), r.quarter(3), r.after, r.audit.Violations, r.audit.Checked)
}

// verdict leaves out the first quarter, in which the matches fill.
func (r record) verdict() (err error) {
	early := r.quarter(1)
	late := r.quarter(3)
	if float64(late.goroutines) > growth*float64(early.goroutines) || late.megabytes > growth*early.megabytes {
		err = fmt.Errorf("it grew from %v to %v", early, late)
	}
	if r.left > 0 || r.after.goroutines > r.before.goroutines+spareGoroutines || r.after.megabytes > r.before.megabytes+spareMegabytes {
		err = errors.Join(err, fmt.Errorf("%d matches, %v are left with nobody there", r.left, r.after))
	}
	if r.audit.Violations > 0 || r.audit.Checked == 0 {
		err = errors.Join(err, fmt.Errorf("the auditor checked %d replicas and found %q", r.audit.Checked, r.audit.Examples))
	}
	return err
}
