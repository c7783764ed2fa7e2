package phifile_test

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/phifile"
)

func ExampleParse() {
	f, err := phifile.Parse([]byte(`{
		"Precision": 0.25, // a quarter of a metre
		"zones": [{"radius": 40, "value": 0.5, "estimation_points": 1},],
	}`))
	if err != nil {
		fmt.Println(err)
	}
	fmt.Printf("%s", f.Bytes())
	// Output:
	// {
	//   "precision": 0.25,
	//   "metric": "square",
	//   "zones": [
	//     {"radius": 40, "value": 0.5, "estimationPoints": 1}
	//   ],
	//   "beyond": "hide"
	// }
}

var game = phifile.File{Model: phi.Reckon, Round: 160 * time.Millisecond, Precision: 1.0 / 3, Phi: phi.Phi{
	{
		Kinds: []string{"ship", "a \"rock\"\\\n🪨"}, Pivots: []string{"camera"}, Metric: phi.Round, Tighten: 0.5, Relax: 4, Behind: 2.5,
		Zones:  []phi.Zone{{Degree: phi.Exact(3)}, {Radius: 1e7, Degree: phi.Degree{Sequence: phi.Max(5)}}},
		Beyond: &phi.Degree{},
	},
	{Kinds: []string{"dot"}, Cell: deadreckon.Vec{X: 19, Y: 21, Z: 2}, Beyond: &phi.Degree{Time: phi.Max(0.1)}},
}}

func TestAGamesFileIsPlainJSONAndReadsBack(t *testing.T) {
	data := game.Bytes()
	got, err := phifile.Parse(data)
	if err != nil || !reflect.DeepEqual(got, game) || !json.Valid(data) {
		t.Errorf("got %+v, %v from\n%s", got, err, data)
	}
}

func TestMistakesGetTheirLineAndCause(t *testing.T) {
	zone := func(s string) string { return "{\r\n\"zones\": [\r\n{\"radius\": 1, " + s + "}]}" }
	for source, want := range map[string]string{
		zone(`"vlaue": 1`):                      `line 3: there is no key "vlaue"`,
		zone(`"value": 1, "Value": 2`):          "line 3: value is given twice",
		zone(`"value": "1"`):                    `line 3: value is "1"; give a number`,
		zone(`"value": null`):                   "line 3: value is null",
		zone(`"value": NaN`):                    "line 3: value is NaN",
		zone(`"time": 100ms`):                   "line 3: time is 100ms",
		zone(`"value": 1e999`):                  "line 3: value is 1e999; it must be finite",
		zone(`"value": -1`):                     "line 3: value is -1",
		zone(`"value": 0,5`):                    "line 3: found 5 where a key should be",
		zone(`“value”: 1`):                      "line 3: the quote “",
		zone(`"value": 1 "time": 1`):            `line 3: expected "," or "}"`,
		zone(`"estimationPoints": 1.5`):         "whole number",
		zone("},\n{\"radius\": 1"):              "line 4: zone 2: radius 1 is not larger",
		zone("},\n{\"time\": 1"):                `line 4: this zone has no "radius"`,
		zone(`"time": 1`) + "\n{}":              "line 4: expected the end",
		zone(`/* "time": 1`):                    "line 3: this comment has no end",
		`{"zones": [{"radius": 1}`:              "the file ends",
		`{"beyond": "hid"}`:                     `beyond is "hid"`,
		`{"metric": "oval"}`:                    `metric is "oval"`,
		`{"round": 160}`:                        `such as "160ms"`,
		`{"model": "best"}`:                     `no model "best"`,
		`{"precision": 0}`:                      "above 0",
		`{"cell": [1]}`:                         "cell must be",
		"{\n\"relax\": 0.5}":                    "line 2: relax is 0.5",
		"{\n\"behind\": 0.5}":                   "line 2: behind is 0.5",
		`{"new": 1, "version": 2}`:              "of version 2",
		`{"sets": [{"beyond": {}}]}`:            `names no "kinds"`,
		`{"sets": [], "zones": []}`:             "zones belongs inside",
		`{}`:                                    "no zones",
		"t,id,x,y":                              "starts a φ file",
		" ":                                     "empty",
		`{"zones": ` + strings.Repeat("[", 1e5): "nested too deeply",
	} {
		if _, err := phifile.Parse([]byte(source)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60q: got %v, want %q", source, err, want)
		}
	}
}

func FuzzWhatParsesReadsBack(f *testing.F) {
	f.Add(game.Bytes())
	f.Add([]byte(`{zones: [{radius: 1, value: .5},], "pivots": ["\ud83e\udea8"]} # end`))
	f.Fuzz(func(t *testing.T, data []byte) {
		first, err := phifile.Parse(data)
		if err != nil {
			return
		}
		if second, err := phifile.Parse(first.Bytes()); err != nil || !reflect.DeepEqual(first, second) {
			t.Errorf("%+v became %+v, %v", first, second, err)
		}
	})
}
