//go:build !js

package gfx

import (
	"image"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/image/font/sfnt"
)

const (
	blockSize = 128 // the system's fonts are searched once for each block of this many characters
	// maxSearches keeps untrusted text, such as chat, from stalling frame after frame.
	maxSearches = 32
)

// systemFace is one of the system's fonts.
type systemFace interface {
	draws(char rune) bool
	advance(char rune) float64
	segments(char rune, size int) sfnt.Segments
}

// fallback finds the characters that the embedded font lacks in the system's fonts.
type fallback struct {
	faces    []systemFace
	searched []rune // the blocks that have been searched for
}

func (f *fallback) advance(char rune) (width float64, ok bool) {
	if face := f.find(char); face != nil {
		return face.advance(char), true
	}
	return 0, false
}

func (f *fallback) mask(key glyphKey) (*image.Alpha, image.Point) {
	face := f.find(key.char)
	if face == nil {
		return nil, image.Point{}
	}
	return key.fill(face.segments(key.char, key.size))
}

func (f *fallback) find(char rune) systemFace {
	if i := slices.IndexFunc(f.faces, func(face systemFace) bool { return face.draws(char) }); i >= 0 {
		return f.faces[i]
	}
	if len(f.searched) == maxSearches || slices.Contains(f.searched, char/blockSize) {
		return nil
	}
	f.searched = append(f.searched, char/blockSize)
	for _, path := range systemFonts() {
		if face := openFor(path, char); face != nil {
			f.faces = append(f.faces, face)
			return face
		}
	}
	return nil
}

// draws reports whether the face has an outline for a character.
func (t *typeface) draws(char rune) bool { return t.has(char) && len(t.segments(char, 16)) > 0 }

// openFor returns the first face of a font file, if that can be read and draws the character.
func openFor(path string, char rune) systemFace {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	if collection, err := sfnt.ParseCollectionReaderAt(file); err == nil {
		if parsed, err := collection.Font(0); err == nil {
			if face := newTypeface(parsed); face.draws(char) {
				return face // Its file stays open.
			}
		}
	}
	_ = file.Close() // It was only read.
	if face, ok := openVariableFor(path, char); ok {
		return face
	}
	return nil
}

// systemFonts lists the font files of Linux, macOS, Windows or Android, with
// the names of plain faces, which are the shortest, first.
func systemFonts() (paths []string) {
	folders := []string{"/usr/share/fonts", "/usr/local/share/fonts", "/System/Library/Fonts", "/Library/Fonts", "/system/fonts"}
	if windows := os.Getenv("WINDIR"); windows != "" {
		folders = []string{filepath.Join(windows, "Fonts")}
	}
	for _, folder := range folders {
		_ = filepath.WalkDir(folder, func(path string, _ fs.DirEntry, _ error) error { // Most of the folders are absent.
			if slices.Contains([]string{".ttf", ".otf", ".ttc"}, strings.ToLower(filepath.Ext(path))) {
				paths = append(paths, path)
			}
			return nil
		})
	}
	length := func(path string) int { return len(strings.ReplaceAll(filepath.Base(path), "-Regular", "")) }
	slices.SortStableFunc(paths, func(a, b string) int { return length(a) - length(b) })
	return paths
}
