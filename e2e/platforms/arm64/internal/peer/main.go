//go:build e2e && linux

// Peer does one job of package lockstep. Its argument is the path for the report.
package main

import (
	"os"
	"regexp"
	"testing"

	"github.com/vfc-arcade/arcade/e2e/platforms/arm64/internal/lockstep"
)

// The job runs as a test, because only a test can have the virtual clock of package synctest.
func main() {
	job := testing.InternalTest{Name: "Peer", F: func(t *testing.T) { lockstep.Run(t, os.Args[1]) }}
	testing.Main(regexp.MatchString, []testing.InternalTest{job}, nil, nil)
}
