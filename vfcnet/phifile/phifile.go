// Package phifile reads and writes φ files: JSON that holds one set of zones, or all of
// a game's sets. docs/building/bench.md describes the format.
package phifile

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/text"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// MaxSize is the most bytes that a φ file may have.
const MaxSize = 1 << 20

// version is the format's version. A file with no "version" key has version 1.
const version = 1

// File is what a φ file says.
type File struct {
	// Phi has one set with no kinds if the file has no "sets" key.
	Phi phi.Phi
	// Precision is the wire's step in world units, or 0 when the file gives none.
	Precision float64
	// Model is the consistency model, or nil when the file gives none.
	Model phi.Model
	// Round is the time between rounds, or 0 when the file gives none.
	Round time.Duration
}

var (
	fileKeys   = []string{"version", "model", "round", "precision", "sets"}
	setKeys    = []string{"pivots", "metric", "cell", "zones", "beyond", "behind", "tighten", "relax"}
	degreeKeys = []string{"time", "sequence", "value", "estimationPoints"}
)

// Parse reads a φ file. An error names the line and the cause. Parse checks each set.
// Use [phi.Phi.Check] to check the kinds against a game.
func Parse(data []byte) (File, error) {
	if len(data) > MaxSize {
		return File{}, errors.New("it is larger than 1 MiB, the most for a φ file")
	}
	source, err := text.Decode(data)
	if err != nil {
		return File{}, err
	}
	root, err := parseJSON(source)
	if err != nil {
		return File{}, err
	}
	var r reader
	f := r.file(root)
	if r.err != nil {
		return File{}, r.err
	}
	return f, nil
}

func (r *reader) file(root *node) File {
	r.version(root)
	keys := r.object(root, slices.Concat(fileKeys, setKeys))
	f := File{Model: r.model(keys["model"]), Round: r.round(keys["round"])}
	if n := keys["precision"]; n != nil {
		f.Precision = r.number(n)
		if f.Precision == 0 {
			r.fail(n, "precision must be above 0")
		}
	}
	if keys["sets"] == nil {
		f.Phi = phi.Phi{r.set(root, keys)}
		return f
	}
	for _, key := range setKeys {
		if n := keys[key]; n != nil {
			r.fail(n, `%s belongs inside one of the "sets"`, key)
		}
	}
	f.Phi = r.sets(keys["sets"])
	return f
}

// version is checked first, because a later format may have keys that this one does not know.
func (r *reader) version(root *node) {
	for _, n := range root.items {
		if fold(n.key) == "version" && r.whole(n) != version {
			r.fail(n, "the file is of version %s, and this program reads version %d", n.text, version)
		}
	}
}

func (r *reader) model(n *node) phi.Model {
	if n == nil {
		return nil
	}
	model, err := phi.ModelNamed(text.Clip(r.word(n)))
	if err != nil {
		r.fail(n, "%v", err)
	}
	return model
}

func (r *reader) round(n *node) time.Duration {
	if n == nil {
		return 0
	}
	round, err := time.ParseDuration(fold(n.text))
	if n.kind != aString || err != nil || round <= 0 || n.text[0] == '-' {
		r.fail(n, `round is %v; it must be a time with its unit, such as "160ms"`, n)
	}
	return round
}

func lineError(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %s", line, fmt.Sprintf(format, args...))
}
