package wasm

import (
	"fmt"
	"io"
	"sync/atomic"
)

// logStep is how many percent of a build pass between two lines in the terminal.
const logStep = 20

// progress follows one build, for the terminal and for the page. One goroutine
// sets it; any may read percent.
type progress struct {
	log     io.Writer
	percent atomic.Int32
	nextLog int32
}

func (p *progress) set(share float64) {
	percent := int32(share * 100)
	p.percent.Store(percent)
	if percent >= p.nextLog {
		p.nextLog = percent - percent%logStep + logStep
		_, _ = fmt.Fprintf(p.log, "Building the browser client: %d%%\n", percent)
	}
}
