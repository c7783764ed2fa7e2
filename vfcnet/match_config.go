package vfcnet

import (
	"cmp"
	"maps"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/secret"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// gameConfig is a game that a match can switch to, with its resolved settings.
type gameConfig struct {
	game     *Game
	settings Settings
}

// matchConfig is what a match's leader chooses: the game, its settings and the password.
type matchConfig struct {
	game     *Game
	settings Settings
	offers   []gameConfig // the games that it can switch to
	password secret.Password
}

// findGame returns the game of that name among those on offer.
func findGame(offers []gameConfig, name string) (gameConfig, error) {
	i := slices.IndexFunc(offers, func(o gameConfig) bool { return o.game.Name == name })
	if i < 0 {
		return gameConfig{}, errNoGame(name)
	}
	return offers[i], nil
}

// teams returns how many teams the players may choose from, or 0.
func (c *matchConfig) teams() int {
	if c.game.Teams == nil {
		return 0
	}
	return c.game.Teams(c.settings.Setup)
}

// configChange is a change to a match's configuration, in words for its players.
type configChange struct{ what, to string }

// setOption makes a choice for one of the game's options, and returns what has changed.
func (c *matchConfig) setOption(name, choice string) (changes []configChange, err error) {
	before := c.settings.Options
	setup := c.settings.Setup
	setup.Options = maps.Clone(before)
	setup.Options[name] = choice
	setup, err = setup.resolve(c.game)
	if err != nil {
		return nil, err
	}
	c.settings.Setup = setup
	for _, option := range c.game.Options {
		if chosen := setup.Options[option.Name]; chosen != before[option.Name] {
			picked := option.Choices[slices.Index(option.names(), chosen)]
			changes = append(changes, configChange{what: cmp.Or(option.Title, option.Name), to: cmp.Or(picked.Title, picked.Name)})
		}
	}
	return changes, nil
}

func (c *matchConfig) setModel(name string) error {
	model, err := phi.ModelNamed(name, c.game.Models...)
	if err == nil {
		c.settings.Model = model
	}
	return err
}

// switchGame keeps the settings that do not depend on the game, and reports whether the game is another one.
func (c *matchConfig) switchGame(next gameConfig) bool {
	if next.game == c.game {
		return false
	}
	next.settings.Seed = c.settings.Seed
	next.settings.Model = c.settings.Model
	next.settings.Fair = c.settings.Fair
	next.settings.Lab = c.settings.Lab
	next.settings.Bots = 0
	c.game = next.game
	c.settings = next.settings
	return true
}
