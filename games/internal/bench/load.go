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

// LoadPhi reads a φ file as the options of a replay. If the file has several sets, it takes the one that holds the
// given kind.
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

// load reads a file, or standard input if the path is "-". Its error names the file exactly once.
func load[T any](path string, read func(io.Reader) (T, error)) (value T, err error) {
	if path == "-" {
		value, err = read(os.Stdin)
		return value, withFileName("standard input", err)
	}
	file, err := os.Open(path)
	if err != nil {
		return value, withFileName(path, err)
	}
	defer file.Close()
	value, err = read(file)
	return value, withFileName(path, err)
}

func withFileName(name string, err error) error {
	if err == nil {
		return nil
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}
