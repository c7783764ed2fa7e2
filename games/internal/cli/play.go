//go:build !js

package cli

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/games/suite"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// embeddedMatch is what play and host share: a match on the embedded server.
type embeddedMatch struct {
	Game gameName `arg:"" help:"The game: ${games}."`
	nameFlag
	matchFlags
	Record string `placeholder:"FILE" help:"Record the match to a new file, for replay."`
}

type playCommand struct {
	embeddedMatch
	clientFlags
}

func (c playCommand) Run(ctx context.Context, s suite.Suite, term *Terminal) error {
	return c.withServer(s, term, guestFlags{}, func(server *vfcnet.Server) error {
		join := vfcnet.Join{Game: string(c.Game), Name: c.playerName(s, term), Data: joinData(s, ""), Start: true, Thin: c.Thin}
		match := engine.NewMatch(s.Games, c.over(server.Dial), join)
		c.overrideSetting(match)
		return show(ctx, s, match)
	})
}

// withServer starts the embedded server and any recording, calls play, and then closes them.
func (c embeddedMatch) withServer(s suite.Suite, term *Terminal, guests guestFlags, play func(*vfcnet.Server) error) (err error) {
	faults := make(chan error, 1) // The first fault decides the exit status. Later ones are only printed.
	config := s.OwnServer(string(c.Game), func(fault error) {
		select {
		case faults <- fault:
		default:
			term.Report(fault)
		}
	})
	if err := c.check(term, config.Games[0]); err != nil {
		return err
	}
	if c.Record != "" {
		var file *os.File
		file, err = createRecording(c.Record)
		if err != nil {
			return err
		}
		defer func() { err = errors.Join(err, finishRecording(file)) }()
		config.Record = file
	}
	server, err := c.newServer(guests.apply(config))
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

// matchScene is an [engine.Match], or a wrapper of one.
type matchScene interface {
	engine.Scene
	Err() error
}

// show plays in a window until the player leaves or ctx ends.
func show(ctx context.Context, s suite.Suite, match matchScene) error {
	switch err := engine.Run(ctx, s.Title, s.Profile, match); {
	case errors.Is(err, engine.ErrNoDisplay):
		return fmt.Errorf(`%w; "%s serve" needs no display`, err, s.Command)
	case err != nil || ctx.Err() != nil:
		return err
	}
	return match.Err()
}
