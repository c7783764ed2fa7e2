//go:build !js

package benchcli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/vfc-arcade/arcade/games/internal/bench"
	"github.com/vfc-arcade/arcade/games/internal/cli"
)

// isHTMLName reports whether a path ends in .html or .htm. Requiring that stops a typing mistake from overwriting
// a trace or a φ file.
func isHTMLName(path string) bool {
	ending := strings.ToLower(filepath.Ext(path))
	return ending == ".html" || ending == ".htm"
}

// checkReportPath fails early if the report cannot be written, so that minutes of work are not lost.
func checkReportPath(path string) error {
	if path == "" {
		return nil
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return fmt.Errorf("cannot write %s: it is a folder", path)
	}
	temporary, err := createTemporary(path)
	if err != nil {
		return err
	}
	return errors.Join(temporary.Close(), os.Remove(temporary.Name()))
}

func createTemporary(path string) (*os.File, error) {
	temporary, err := os.OpenFile(fmt.Sprintf("%s.%d.tmp", path, os.Getpid()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if failure, named := errors.AsType[*fs.PathError](err); named {
		return nil, fmt.Errorf("cannot write %s: %w", path, failure.Err)
	}
	return temporary, err
}

// writeReport writes to a temporary file and then renames it, so that an older report is replaced only by a
// complete one. With no path it does nothing.
func writeReport(term *cli.Terminal, path string, report bench.Report) error {
	if path == "" {
		return nil
	}
	temporary, err := createTemporary(path)
	if err != nil {
		return err
	}
	err = errors.Join(report.WriteHTML(temporary), temporary.Close())
	if err == nil {
		err = os.Rename(temporary.Name(), path)
	}
	if err != nil {
		return errors.Join(fmt.Errorf("cannot write %s: %w", path, err), os.Remove(temporary.Name()))
	}
	term.Note("Wrote " + path + ".")
	return nil
}
