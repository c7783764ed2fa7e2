//go:build !js

package cli

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/vfc-arcade/arcade/games/suite"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// maxEditDistance is the largest edit distance at which a word is suggested.
const maxEditDistance = 2

// gameName is the name of one of the games.
type gameName string

func gameNames(s suite.Suite) (names []string) {
	for _, game := range s.Rules() {
		names = append(names, game.Name)
	}
	return names
}

// Model is a flag that names one of the suite's consistency models.
type Model struct {
	// Chosen is nil if the flag was not given.
	Chosen phi.Model
}

func models(s suite.Suite) []phi.Model {
	all := phi.Models()
	for _, game := range s.Rules() {
		all = append(all, game.Models...)
	}
	return all
}

func modelNames(s suite.Suite) (names []string) {
	for _, model := range models(s) {
		names = append(names, model.Name())
	}
	return names
}

// enumMapper tells kong to parse each flag or argument of type T as one of the names. The function value converts a
// name's index to a T.
func enumMapper[T any](what string, names []string, value func(int) T) kong.Option {
	return kong.TypeMapper(reflect.TypeFor[T](), kong.MapperFunc(func(ctx *kong.DecodeContext, target reflect.Value) error {
		var typed string
		if err := ctx.Scan.PopValueInto("value", &typed); err != nil {
			return err
		}
		name, err := OneOf(what, typed, names)
		if err == nil {
			target.Set(reflect.ValueOf(value(slices.Index(names, name))))
		}
		return err
	}))
}

// unknownCommand returns a helpful error if the first argument is not a command, and otherwise nil.
func unknownCommand(s suite.Suite, grammar *kong.Application, arguments []string) error {
	if len(arguments) == 0 || strings.HasPrefix(arguments[0], "-") {
		return nil
	}
	if game, err := OneOf("game", arguments[0], gameNames(s)); err == nil {
		return fmt.Errorf("there is no command %q; did you mean %q?", arguments[0], "play "+game)
	}
	var names []string
	for _, command := range grammar.Leaves(true) {
		names = append(names, command.Name)
	}
	_, err := OneOf("command", arguments[0], names)
	return err
}

// OneOf returns the choice that was typed, ignoring case. Its error suggests the nearest choice, or else lists
// them all.
func OneOf(what, typed string, choices []string) (string, error) {
	word := strings.ToLower(typed)
	distanceTo := func(choice string) int { return editDistance(word, strings.ToLower(choice)) }
	nearest := slices.MinFunc(choices, func(a, b string) int { return distanceTo(a) - distanceTo(b) })
	switch distance := distanceTo(nearest); {
	case distance == 0:
		return nearest, nil
	case distance <= maxEditDistance && distance < len(word):
		return "", fmt.Errorf("there is no %s %q; did you mean %q?", what, typed, nearest)
	}
	return "", fmt.Errorf("there is no %s %q; choose from %s", what, typed, strings.Join(choices, ", "))
}

// editDistance is the Levenshtein distance between two words, in bytes.
func editDistance(a, b string) int {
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
