//go:build !js

package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// maxTypos is how far a word may be from the one that is suggested for it.
const maxTypos = 2

// gameName is the name of one of the games.
type gameName string

func gameNames() (names []string) {
	for _, game := range games.Rules() {
		names = append(names, game.Name)
	}
	return names
}

// UnmarshalText implements [encoding.TextUnmarshaler].
func (g *gameName) UnmarshalText(text []byte) error {
	name, err := oneOf("game", string(text), gameNames())
	*g = gameName(name)
	return err
}

// modelName is the name of a consistency model.
type modelName string

func modelNames() (names []string) {
	for _, model := range phi.Models() {
		names = append(names, model.Name())
	}
	return names
}

// UnmarshalText implements [encoding.TextUnmarshaler].
func (m *modelName) UnmarshalText(text []byte) error {
	name, err := oneOf("model", string(text), modelNames())
	*m = modelName(name)
	return err
}

// unknownCommand explains a first word that is no command, or returns nil.
func unknownCommand(grammar *kong.Application, arguments []string) error {
	if len(arguments) == 0 || strings.HasPrefix(arguments[0], "-") {
		return nil
	}
	if game, err := oneOf("game", arguments[0], gameNames()); err == nil {
		return fmt.Errorf("there is no command %q; did you mean %q?", arguments[0], "play "+game)
	}
	var names []string
	for _, command := range grammar.Leaves(true) {
		names = append(names, command.Name)
	}
	_, err := oneOf("command", arguments[0], names)
	return err
}

// oneOf returns the choice that was typed, in capitals or not. Its error
// suggests the nearest, or else lists them all.
func oneOf(what, typed string, choices []string) (string, error) {
	word := strings.ToLower(typed)
	nearest := slices.MinFunc(choices, func(a, b string) int { return typos(word, a) - typos(word, b) })
	switch distance := typos(word, nearest); {
	case distance == 0:
		return nearest, nil
	case distance <= maxTypos && distance < len(word):
		return "", fmt.Errorf("there is no %s %q; did you mean %q?", what, typed, nearest)
	}
	return "", fmt.Errorf("there is no %s %q; choose from %s", what, typed, strings.Join(choices, ", "))
}

// typos is the Levenshtein distance between two words, in bytes.
func typos(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
