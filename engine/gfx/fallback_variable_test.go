//go:build e2e && linux

package gfx

import (
	"encoding/binary"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// variableCollection returns Noto Sans CJK as Android 15 stores it: variable, with CFF2 outlines, in a collection.
// The font comes from the test data of go-text/typesetting, which is too large a download for the unit tests.
func variableCollection(t *testing.T) []byte {
	t.Helper()
	listing, err := exec.Command("go", "mod", "download", "-json", "github.com/go-text/typesetting-utils").Output()
	if err != nil {
		t.Fatalf("%v\n%s", err, listing)
	}
	var module struct{ Dir string }
	if err := json.Unmarshal(listing, &module); err != nil {
		t.Fatal(err)
	}
	single, err := os.ReadFile(filepath.Join(module.Dir, "opentype/common/NotoSansCJKjp-VF.otf"))
	if err != nil {
		t.Fatal(err)
	}
	const header = "ttcf\x00\x01\x00\x00\x00\x00\x00\x01\x00\x00\x00\x10" // version 1, with one font at byte 16
	for table := range int(binary.BigEndian.Uint16(single[4:])) {
		offset := single[12+16*table+8:]
		binary.BigEndian.PutUint32(offset, binary.BigEndian.Uint32(offset)+uint32(len(header)))
	}
	return append([]byte(header), single...)
}

func TestCJKIsDrawnFromAVariableCollection(t *testing.T) {
	system := t.TempDir()
	t.Setenv("WINDIR", system) // so that no other font is found
	if err := os.Mkdir(filepath.Join(system, "Fonts"), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(system, "Fonts", "NotoSansCJK-Regular.ttc"), variableCollection(t), 0o600); err != nil {
		t.Fatal(err)
	}
	face := loadFonts().regular
	for _, char := range "漢あ한" {
		if width := face.advance(char); width < 0.9 || width > 1 {
			t.Errorf("%c is %v of the type size wide, and should be about square", char, width)
		}
	}

	// The character for "one" is a level stroke above the baseline. It is 3% of the size thick in the thinnest weight.
	mask, corner := glyphKey{face: face, char: '一', size: 100}.rasterise()
	thickness := 0
	top := 0
	for y := mask.Rect.Dy() - 1; y >= 0; y-- {
		if mask.AlphaAt(mask.Rect.Dx()/2, y).A > 127 {
			thickness++
			top = corner.Y + y
		}
	}
	if mask.Rect.Dx() < 85 || thickness < 7 || thickness > 10 || top > -35 || top < -50 {
		t.Errorf("the stroke is %d wide and %d thick, with its top at %d", mask.Rect.Dx(), thickness, top)
	}
}
