//go:build !js

package cli

import (
	"maps"
	"strconv"
	"strings"
	"time"

	"github.com/alecthomas/kong"

	"github.com/vfc-arcade/arcade/engine/settings"
	"github.com/vfc-arcade/arcade/games/suite"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/link"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// modeOption is the name of the game's option that --mode sets.
const modeOption = "mode"

// flagVariables returns the values of the ${variables} in the grammar's tags.
func flagVariables(s suite.Suite) kong.Vars {
	var modes, options []string
	for _, game := range s.Rules() {
		for _, option := range game.Options {
			var choices []string
			for _, choice := range option.Choices {
				choices = append(choices, choice.Name)
			}
			if option.Name == modeOption {
				modes = append(modes, game.Name+": "+strings.Join(choices, ", "))
			} else {
				options = append(options, game.Name+": "+option.Name+"="+strings.Join(choices, "|"))
			}
		}
	}
	return kong.Vars{
		"games": strings.Join(gameNames(s), ", "), "modes": strings.Join(modes, "; "), "options": strings.Join(options, "; "),
		"models": strings.Join(modelNames(s), ", "), "model": phi.Predictive.Name(),
		"links": strings.Join(link.Names(), ", "), "grace": vfcnet.DefaultGrace.String(),
		"round": vfcnet.DefaultRound.String(), "port": strconv.Itoa(socket.DefaultPort),
	}
}

// matchFlags are the settings of new matches.
type matchFlags struct {
	Model      Model             `placeholder:"NAME" help:"Consistency model: ${models}. By default ${model}."`
	Round      time.Duration     `placeholder:"TIME" help:"Time between rounds, a multiple of 20ms. By default ${round}."`
	Phi        gamePhi           `placeholder:"FILE" help:"A φ file, as the network lab saves it. --model and --round win over its own."`
	Mode       string            `placeholder:"NAME" help:"The game's mode (${modes})."`
	Option     map[string]string `placeholder:"NAME=CHOICE" help:"Another of the game's options (${options})."`
	Bots       *int              `placeholder:"N" help:"Server-side bots. By default a few, and none on serve."`
	Seed       uint32            `placeholder:"N" help:"World seed. By default a random one."`
	MaxPlayers int               `placeholder:"N" help:"Seats in a match. By default the game's own number."`
	LateInputs latePolicy        `placeholder:"POLICY" help:"Which late inputs are replayed: critical (the default), correlation or timewarp."`
	Fair       bool              `help:"Even out the players' delays, so that the host has no edge."`
}

// newServer completes a config from the flags, and starts a server. The config's Settings.Bots is the default for
// --bots, and its Amend runs after the flags have been applied.
func (f matchFlags) newServer(config vfcnet.Config) (*vfcnet.Server, error) {
	settings := &config.Settings
	settings.Setup = vfcnet.Setup{Seed: f.Seed, Seats: f.MaxPlayers, Round: f.Round, Options: f.options()}
	settings.Policy = vfcnet.Policy(f.LateInputs)
	settings.Fair = f.Fair
	if f.Bots != nil {
		settings.Bots = *f.Bots
	}
	settings.Model = f.Model.Chosen
	applyPhi := f.Phi.amend(config.Games)
	amend := config.Amend
	config.Amend = func(game *vfcnet.Game, s *vfcnet.Settings) {
		applyPhi(game, s)
		if amend != nil {
			amend(game, s)
		}
	}
	server, err := vfcnet.NewServer(config)
	if err != nil {
		return nil, usageError{err}
	}
	return server, nil
}

// options returns the choices of --option and --mode, by the option's name.
func (f matchFlags) options() map[string]string {
	options := map[string]string{}
	maps.Copy(options, f.Option)
	if f.Mode != "" {
		options[modeOption] = f.Mode
	}
	return options
}

// nameFlag is the player's name.
type nameFlag struct {
	Name string `placeholder:"TEXT" help:"The player's name. By default the one in Settings."`
}

func (f nameFlag) playerName(s suite.Suite, term *Terminal) string {
	if f.Name != "" {
		return f.Name
	}
	saved, notice := settings.Open(s.Profile).Load()
	term.Report(notice)
	return saved.Name
}

// joinData returns the suite's join data for the server at a URL, or for "" the program's own.
func joinData(s suite.Suite, server string) string {
	if s.JoinData == nil {
		return ""
	}
	return s.JoinData(server)
}

// passwordFlag is the password of the match to join.
type passwordFlag struct {
	Password string `placeholder:"TEXT" env:"ARCADE_PASSWORD" help:"The match's password."`
}

func parseAddress(text string) (socket.Address, error) {
	address, err := socket.ParseAddress(text)
	if err != nil {
		return address, usageError{err}
	}
	return address, nil
}
