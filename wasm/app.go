package wasm

import (
	_ "embed" // for the service worker
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// These names hold no hash, because a browser looks for an installed app's updates under the names that it knows.
const (
	manifestName = "manifest.json"
	workerName   = "service-worker.js"
)

const backgroundColour = "#04050d"

//go:embed page/service-worker.js
var workerFile string

// manifest is a web app manifest. Its URLs are relative, so a site installs from any folder.
type manifest struct {
	Name       string         `json:"name"`
	StartURL   string         `json:"start_url"`
	Scope      string         `json:"scope"`
	Display    string         `json:"display"`
	Background string         `json:"background_color"`
	Theme      string         `json:"theme_color"`
	Icons      []manifestIcon `json:"icons"`
}

type manifestIcon struct {
	Source  string `json:"src"`
	Sizes   string `json:"sizes"`
	Type    string `json:"type"`
	Purpose string `json:"purpose"`
}

// appFiles returns the manifest and icons that let a browser install a site, and the page's links to them.
func appFiles(title string) (files map[string][]byte, links string, err error) {
	files = map[string][]byte{}
	app := manifest{Name: title, StartURL: "./", Scope: "./", Display: "fullscreen", Background: backgroundColour, Theme: backgroundColour}
	for _, size := range []int{192, 512} {
		picture, err := iconPNG(size)
		if err != nil {
			return nil, "", err
		}
		name := hashedName("icon.png", picture)
		files[name] = picture
		sizes := fmt.Sprintf("%dx%[1]d", size)
		app.Icons = append(app.Icons, manifestIcon{Source: name, Sizes: sizes, Type: "image/png", Purpose: "any maskable"})
	}
	files[manifestName], err = json.Marshal(app)
	links = fmt.Sprintf("<link rel=\"manifest\" href=%q>\n<link rel=\"apple-touch-icon\" href=%q>\n", manifestName, app.Icons[0].Source)
	return files, links, err
}

// serviceWorker returns the script that keeps a page and its files for use offline.
func serviceWorker(document string, files map[string][]byte) ([]byte, error) {
	names := slices.Sorted(maps.Keys(files))
	// The page and the manifest name all the other files, by their hashes.
	version := fingerprint(slices.Concat([]byte(document), files[manifestName]))
	site, err := json.Marshal(struct {
		Version string   `json:"version"`
		Files   []string `json:"files"`
		Page    string   `json:"page"`
	}{version, names, document})
	return []byte(strings.Replace(workerFile, "{{site}}", string(site), 1)), err
}
