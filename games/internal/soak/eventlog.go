//go:build !js

package main

import (
	"errors"
	"fmt"
	"log"
	"maps"
	"slices"
	"strings"
	"sync"
)

// eventLog counts what happens to the players, and collects errors. It is safe for concurrent use.
type eventLog struct {
	mutex    sync.Mutex
	counts   map[string]int
	failures []error
}

func (l *eventLog) count(what string, n int) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.counts == nil {
		l.counts = map[string]int{}
	}
	l.counts[what] += n
}

// addError records an error. It ignores nil.
func (l *eventLog) addError(err error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if err != nil {
		log.Print(err) // Printing it now puts it beside the sample taken at that time.
		l.failures = append(l.failures, err)
	}
}

func (l *eventLog) err() error {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return errors.Join(l.failures...)
}

func (l *eventLog) String() string {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	var all []string
	for _, what := range slices.Sorted(maps.Keys(l.counts)) {
		all = append(all, fmt.Sprint(l.counts[what], " ", what))
	}
	return strings.Join(all, ", ")
}
