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

// book counts what happens to the players, and collects errors. It is safe for concurrent use.
type book struct {
	mutex  sync.Mutex
	counts map[string]int
	faults []error
}

func (b *book) count(what string, n int) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.counts == nil {
		b.counts = map[string]int{}
	}
	b.counts[what] += n
}

// fault records an error. It ignores nil.
func (b *book) fault(err error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if err != nil {
		log.Print(err) // Printing it now puts it beside the sample taken at that time.
		b.faults = append(b.faults, err)
	}
}

func (b *book) err() error {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return errors.Join(b.faults...)
}

func (b *book) String() string {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	var all []string
	for _, what := range slices.Sorted(maps.Keys(b.counts)) {
		all = append(all, fmt.Sprint(b.counts[what], " ", what))
	}
	return strings.Join(all, ", ")
}
