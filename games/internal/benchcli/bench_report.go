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

// isPageName keeps a slip of the hand from writing a report over a trace or a φ file.
func isPageName(path string) bool {
	ending := strings.ToLower(filepath.Ext(path))
	return ending == ".html" || ending == ".htm"
}

// checkReportPath fails before minutes of work would be lost to a place that cannot be written.
func checkReportPath(path string) error {
	if path == "" {
		return nil
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return fmt.Errorf("cannot write %s: it is a folder", path)
	}
	draft, err := draftOf(path)
	if err != nil {
		return err
	}
	return errors.Join(draft.Close(), os.Remove(draft.Name()))
}

func draftOf(path string) (*os.File, error) {
	draft, err := os.OpenFile(fmt.Sprintf("%s.%d.tmp", path, os.Getpid()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if failure, named := errors.AsType[*fs.PathError](err); named {
		return nil, fmt.Errorf("cannot write %s: %w", path, failure.Err)
	}
	return draft, err
}

// writeReport replaces an older report only with a whole new one. With no path it does nothing.
func writeReport(term *cli.Terminal, path string, report bench.Report) error {
	if path == "" {
		return nil
	}
	draft, err := draftOf(path)
	if err != nil {
		return err
	}
	err = errors.Join(report.WriteHTML(draft), draft.Close())
	if err == nil {
		err = os.Rename(draft.Name(), path)
	}
	if err != nil {
		return errors.Join(fmt.Errorf("cannot write %s: %w", path, err), os.Remove(draft.Name()))
	}
	term.Note("Wrote " + path + ".")
	return nil
}
