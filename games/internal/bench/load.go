package bench

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/vfc-arcade/arcade/vfcnet/phifile"
	"github.com/vfc-arcade/arcade/vfcnet/trace"
)

// LoadTrace reads a trace from a file, or from standard input if the path is "-".
func LoadTrace(path string, format trace.Format) (*trace.Trace, error) {
	return load(path, format.Read)
}

// LoadPhi reads a φ file as the options of a replay. Of a game's several sets it takes the
// one that holds that kind.
func LoadPhi(path, kind string) (trace.Options, error) {
	return load(path, func(r io.Reader) (trace.Options, error) {
		data, err := io.ReadAll(io.LimitReader(r, phifile.MaxSize+1))
		if err != nil {
			return trace.Options{}, err
		}
		file, err := phifile.Parse(data)
		if err != nil {
			return trace.Options{}, err
		}
		set, err := chooseSet(file, kind)
		return trace.Options{Model: file.Model, Set: file.Phi[set], Precision: file.Precision, Round: file.Round}, err
	})
}

func chooseSet(file phifile.File, kind string) (int, error) {
	var kinds []string
	for i, set := range file.Phi {
		if slices.ContainsFunc(set.Kinds, func(k string) bool { return strings.EqualFold(k, kind) }) {
			return i, nil
		}
		kinds = append(kinds, set.Kinds...)
	}
	switch {
	case kind == "" && len(file.Phi) == 1:
		return 0, nil
	case kind == "":
		return 0, fmt.Errorf("it has %d sets; choose one with --kind, from %q", len(file.Phi), kinds)
	case kinds == nil:
		return 0, errors.New("it names no kinds, so leave --kind out")
	}
	return 0, fmt.Errorf("it has no kind %q; choose from %q", kind, kinds)
}

// load names the file once in any error.
func load[T any](path string, read func(io.Reader) (T, error)) (value T, err error) {
	file := os.Stdin
	if path == "-" {
		path = "standard input"
	} else if file, err = os.Open(path); err == nil {
		defer file.Close()
	}
	if err == nil {
		value, err = read(file)
	}
	if failure, named := errors.AsType[*fs.PathError](err); named {
		err = failure.Err
	}
	if err != nil {
		return value, fmt.Errorf("%s: %w", path, err)
	}
	return value, nil
}
