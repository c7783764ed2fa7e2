//go:build e2e && linux

package windows

import (
	"bytes"
	"debug/macho"
	"encoding/binary"
	"encoding/xml"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/tc-hib/winres"
	"github.com/tc-hib/winres/version"
)

const releaseName = "v9.8.7-2-gabcdef0"

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	must(t, err)
	return data
}

func run(t *testing.T, program string, arguments ...string) {
	t.Helper()
	command := exec.Command(program, arguments...)
	if output, err := command.CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", command, err, output)
	}
}

// making lets one make run at a time, since each writes games/licences.txt.
var making sync.Mutex

// unpackedArchive runs `make dist` for one target, and returns the folder from its archive. It leaves out the browser
// client and the release's compiler flags, so that it can use the packages that other tests have compiled.
func unpackedArchive(t *testing.T, system, processor string) string {
	t.Helper()
	making.Lock()
	defer making.Unlock()
	dist := t.TempDir()
	run(t, "make", "-C", "../../..", "--old-file=browser-client", "dist",
		"RELEASE=-ldflags=-w", "TARGETS="+system+"/"+processor, "VERSION="+releaseName, "DIST="+dist)
	folder := filepath.Join(dist, "vfc-arcade-"+releaseName+"-"+system+"-"+processor)
	if system == "windows" {
		run(t, "unzip", "-q", folder+".zip", "-d", dist)
	} else {
		run(t, "tar", "-xzf", folder+".tar.gz", "-C", dist)
	}
	return folder
}

// checkIcon looks for a clear corner, the dark disc and the ship's bright nose. It returns the icon's width.
func checkIcon(t *testing.T, encoded []byte) int {
	t.Helper()
	picture, err := png.Decode(bytes.NewReader(encoded))
	must(t, err)
	size := picture.Bounds().Dx()
	at := func(x, y int) (red, alpha uint32) {
		red, _, _, alpha = picture.At(x*size/64, y*size/64).RGBA()
		return red >> 8, alpha >> 8
	}
	_, corner := at(0, 0)
	discRed, discAlpha := at(18, 32)
	nose, _ := at(32, 19)
	if picture.Bounds() != image.Rect(0, 0, size, size) || corner != 0 || discRed > 16 || discAlpha != 255 || nose < 200 {
		t.Errorf("the icon of %v has the corner %d, the disc %d and %d, and the nose %d",
			picture.Bounds(), corner, discRed, discAlpha, nose)
	}
	return size
}

func checkResources(t *testing.T, program, description string) {
	t.Helper()
	resources, err := winres.LoadFromEXE(bytes.NewReader(read(t, program)))
	must(t, err)
	info, err := version.FromBytes(resources.Get(winres.RT_VERSION, winres.ID(1), version.LangDefault))
	must(t, err)
	texts := info.Table().GetMainTranslation()
	if info.FileVersion != [4]uint16{9, 8, 7} || texts[version.ProductVersion] != releaseName ||
		texts[version.FileDescription] != description || texts[version.OriginalFilename] != filepath.Base(program) {
		t.Errorf("%s has the version %v and the texts %v", program, info.FileVersion, texts)
	}
	_, err = resources.GetIcon(winres.ID(1))
	must(t, err)
	largest := 0
	resources.WalkType(winres.RT_ICON, func(_ winres.Identifier, _ uint16, data []byte) bool {
		if bytes.HasPrefix(data, []byte("\x89PNG")) && binary.BigEndian.Uint32(data[16:]) >= 32 { // its width
			largest = max(largest, checkIcon(t, data))
		}
		return true
	})
	if largest != 256 {
		t.Errorf("the largest icon of %s has %d pixels", program, largest)
	}
}

// readPlist returns the text of each key's value. That of an array is its strings, joined with commas.
func readPlist(t *testing.T, data []byte) map[string]string {
	t.Helper()
	var plist struct {
		Dict struct {
			Items []struct {
				Text    string   `xml:",chardata"`
				Strings []string `xml:"string"`
			} `xml:",any"`
		} `xml:"dict"`
	}
	must(t, xml.Unmarshal(data, &plist))
	values := map[string]string{}
	for items := plist.Dict.Items; len(items) >= 2; items = items[2:] {
		values[items[0].Text] = items[1].Text + strings.Join(items[1].Strings, ",")
	}
	return values
}

func TestTheMacArchiveHoldsAnAppBesideThePrograms(t *testing.T) {
	t.Parallel()
	folder := unpackedArchive(t, "darwin", "arm64")
	contents := filepath.Join(folder, "VFC Arcade.app", "Contents")
	info := readPlist(t, read(t, contents, "Info.plist"))
	if info["CFBundlePackageType"] != "APPL" || info["CFBundleShortVersionString"] != "9.8.7" ||
		!strings.Contains(info["NSLocalNetworkUsageDescription"], "local network") || info["NSBonjourServices"] != "_vfc-arcade._tcp" {
		t.Errorf("Info.plist holds %q", info)
	}
	app := filepath.Join(contents, "MacOS", info["CFBundleExecutable"])
	for _, program := range []string{app, filepath.Join(folder, "arcade"), filepath.Join(folder, "arcade-cluster")} {
		_, err := exec.LookPath(program) // It must be executable.
		must(t, err)
		file, err := macho.NewFile(bytes.NewReader(read(t, program)))
		must(t, err)
		if file.Cpu != macho.CpuArm64 {
			t.Errorf("%s is for %v", program, file.Cpu)
		}
	}
	if !bytes.Contains(read(t, app), []byte(info["NSBonjourServices"])) {
		t.Error("the program does not use the service that Info.plist declares")
	}

	icons := read(t, contents, "Resources", info["CFBundleIconFile"])
	if string(icons[:4]) != "icns" || int(binary.BigEndian.Uint32(icons[4:])) != len(icons) {
		t.Fatalf("the icon file of %d bytes begins with %q", len(icons), icons[:8])
	}
	sizes := map[string]int{}
	for rest := icons[8:]; len(rest) > 0; {
		length := binary.BigEndian.Uint32(rest[4:])
		sizes[string(rest[:4])] = checkIcon(t, rest[8:length])
		rest = rest[length:]
	}
	if sizes["ic11"] != 32 || sizes["ic07"] != 128 || sizes["ic10"] != 1024 {
		t.Errorf("the icons' sizes are %v", sizes)
	}
}
