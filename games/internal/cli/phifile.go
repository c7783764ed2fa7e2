//go:build !js

package cli

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phifile"
)

// gamePhi is a φ file for one of the games.
type gamePhi struct{ file phifile.File }

// UnmarshalText implements [encoding.TextUnmarshaler], for the file's path.
func (g *gamePhi) UnmarshalText(path []byte) error {
	in, err := os.Open(string(path))
	if err != nil {
		return err
	}
	defer in.Close()
	data, err := io.ReadAll(io.LimitReader(in, phifile.MaxSize+1))
	if err != nil {
		return err
	}
	g.file, err = phifile.Parse(data)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

// unknownKinds counts the kinds that the file names and a game does not have.
func (g gamePhi) unknownKinds(game *vfcnet.Game) (n int) {
	for _, set := range g.file.Phi {
		for _, kind := range set.Kinds {
			if !slices.ContainsFunc(game.Kinds, func(d vfcnet.Declaration) bool { return d.Name() == kind }) {
				n++
			}
		}
	}
	return n
}

// amend returns a [vfcnet.Config.Amend] that applies the file to the games whose kinds it names. A model or round
// set by a flag wins over the file's. If the file suits no game, it goes to the closest one, whose validation then
// reports the mismatch.
func (g gamePhi) amend(games []*vfcnet.Game) func(*vfcnet.Game, *vfcnet.Settings) {
	nearest := slices.MinFunc(games, func(a, b *vfcnet.Game) int { return g.unknownKinds(a) - g.unknownKinds(b) })
	return func(game *vfcnet.Game, s *vfcnet.Settings) {
		if g.unknownKinds(game) > g.unknownKinds(nearest) {
			return
		}
		s.Phi = g.file.Phi
		s.Model = cmp.Or(s.Model, g.file.Model)
		s.Round = cmp.Or(s.Round, g.file.Round)
	}
}
