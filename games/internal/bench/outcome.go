package bench

import (
	"fmt"
	"runtime"
	"strings"
)

// Report is the outcomes of one command.
type Report struct {
	// Machine describes the computer on which the times were measured.
	Machine  string    `json:"machine"`
	Outcomes []Outcome `json:"scenarios"`
}

// NewReport returns a report from this machine.
func NewReport(outcomes ...Outcome) Report {
	machine := fmt.Sprintf("%s/%s, %s, %s", runtime.GOOS, runtime.GOARCH, cores(runtime.GOMAXPROCS(0)), runtime.Version())
	return Report{Machine: machine, Outcomes: outcomes}
}

func cores(count int) string {
	if count == 1 {
		return "1 core"
	}
	return fmt.Sprint(count, " cores")
}

// Outcome is what one scenario or one replay found.
type Outcome struct {
	Name     string    `json:"name"`
	Title    string    `json:"title"`
	Source   string    `json:"source,omitempty"`
	Model    string    `json:"model,omitempty"`
	Round    string    `json:"round,omitempty"`
	Seed     uint32    `json:"seed,omitempty"`
	Method   string    `json:"method"`
	Findings []Finding `json:"findings"`
	Tables   []*Table  `json:"tables"`
	// Phi is the φ file of a replay.
	Phi string `json:"-"`
}

// Settings describes the options in force, such as "model vfc, round 40ms, seed 1".
func (o Outcome) Settings() string {
	var parts []string
	if o.Model != "" {
		parts = append(parts, "model "+o.Model)
	}
	if o.Round != "" {
		parts = append(parts, "round "+o.Round)
	}
	if o.Seed != 0 {
		parts = append(parts, fmt.Sprint("seed ", o.Seed))
	}
	return strings.Join(parts, ", ")
}

// Finding compares our result with a paper's, or with a target of ours.
type Finding struct {
	Topic   string `json:"topic"`
	Paper   string `json:"paper,omitempty"`
	Target  string `json:"target,omitempty"`
	Ours    string `json:"ours"`
	Verdict string `json:"verdict,omitempty"`
}

// notComparable is the verdict where the paper measured something else, or gave no figure.
const notComparable = "not comparable"

// agrees returns the verdict on a paper's claim.
func agrees(ok bool) string {
	if ok {
		return "agrees"
	}
	return "differs"
}

// met returns the verdict on a target of ours.
func met(ok bool) string {
	if ok {
		return "met"
	}
	return "missed"
}
