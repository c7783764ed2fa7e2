//go:build !js

package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// startCommand is `arcade` alone.
type startCommand struct {
	serveCommand
}

func (c startCommand) Run(ctx context.Context, term *terminal) error {
	err := playCommand{Game: games.Rules()[0].Name, matchFlags: c.matchFlags}.Run(ctx, term)
	if !errors.Is(err, engine.ErrNoDisplay) {
		return err
	}
	term.note("There is no display, so this is running as a dedicated server.")
	return c.serveCommand.Run(ctx, term)
}

type playCommand struct {
	Game string `arg:"" enum:"${games}" help:"The game: ${games}."`
	nameFlag
	matchFlags
	Record string `placeholder:"FILE" help:"Record the match to a new file, for replay."`
}

func (c playCommand) Run(ctx context.Context, term *terminal) error {
	return c.withServer(term, func(server *vfcnet.Server) error {
		return show(ctx, newMatch(server.Dial, c.Game, c.Name))
	})
}

// withServer runs the embedded server, and its recording, while play does.
func (c playCommand) withServer(term *terminal, play func(*vfcnet.Server) error) (err error) {
	rules := slices.DeleteFunc(games.Rules(), func(game *vfcnet.Game) bool { return game.Name != c.Game })
	faults := make(chan error, 1) // the first decides the exit status
	config := vfcnet.Config{Games: rules, Settings: vfcnet.Settings{Bots: rules[0].SoloBots}, Report: func(fault error) {
		select {
		case faults <- fault:
		default:
			term.note(fault.Error())
		}
	}}
	if c.Record != "" {
		var file *os.File
		if file, err = createRecording(c.Record); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, finishRecording(file)) }()
		config.Record = file
	}
	server, err := c.newServer(config)
	if err != nil {
		return err
	}
	err = play(server)
	server.Close()
	if len(faults) > 0 {
		return <-faults
	}
	return err
}

func newMatch(dial vfcnet.Dialer, game, name string) *engine.Match {
	return engine.NewMatch(games.All(), dial, vfcnet.Join{Game: game, Name: name, Start: true})
}

// show plays in a window until the player leaves or ctx ends.
func show(ctx context.Context, match *engine.Match) error {
	switch err := engine.Run(ctx, games.Title, match); {
	case errors.Is(err, engine.ErrNoDisplay):
		return fmt.Errorf(`%w; "arcade serve" needs no display`, err)
	case err != nil || ctx.Err() != nil:
		return err
	}
	return match.Err()
}
