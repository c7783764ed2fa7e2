//go:build !js

package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"time"

	"github.com/vfc-arcade/arcade/games/suite"
	"github.com/vfc-arcade/arcade/vfcnet"
)

type replayCommand struct {
	File string `arg:"" help:"A file that --record wrote."`
}

func (c replayCommand) Run(ctx context.Context, s suite.Suite, term *Terminal) error {
	file, err := os.Open(c.File)
	if err != nil {
		return err
	}
	defer file.Close()
	defer context.AfterFunc(ctx, func() { _ = file.Close() })()
	replayed, err := vfcnet.Replay(file, s.Rules()...)
	if ctx.Err() != nil {
		term.Note("The replay was interrupted.")
		return nil
	} else if err != nil {
		return fmt.Errorf("%s: %w", c.File, err)
	}
	world := replayed.World
	report := fmt.Sprintf("%s replays exactly, to tick %d (%v) of the world with seed %d.",
		replayed.Game.Title, world.Tick(), time.Duration(world.Tick())*vfcnet.Tick, world.Setup().Seed)
	for _, player := range world.Players() {
		report += fmt.Sprintf("\nSeat %d scored %d.", player.Seat, player.Score)
	}
	return term.Result(report)
}

// createRecording creates the file. It fails if the file exists, so that no older recording is lost.
func createRecording(path string) (*os.File, error) {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if errors.Is(err, fs.ErrExist) {
		return nil, fmt.Errorf("%s exists already; record to another name", path)
	} else if err != nil {
		return nil, fmt.Errorf("cannot record: %w", err)
	}
	return file, nil
}

// finishRecording closes the file, and removes it if play never began.
func finishRecording(file *os.File) error {
	info, err := file.Stat()
	err = errors.Join(err, file.Close())
	if err == nil && info.Size() == 0 {
		return os.Remove(file.Name())
	}
	return err
}
