//go:build !js

package benchcli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const pausedTrace = "t,id,x,y\n0,a,0,0\n0.1,a,30,0\n0.2,a,60,9\n300,a,90,0\n300.1,a,120,0\n"

func TestEveryOutputOfATraceCarriesItsWarnings(t *testing.T) {
	paused := []string{"bench", "--trace", writeTemp(t, "paused.csv", pausedTrace), "--phi", writeTemp(t, "phi.json", smallPhi)}
	report := filepath.Join(t.TempDir(), "report.html")
	for _, flags := range [][]string{{"--report", report}, {"--json"}, {"--replica", "a"}, {"--suggest", "1k"}, {"--suggest", "0.001"}} {
		o := arcade(t, append(paused, flags...)...)
		if !strings.Contains(o.stderr, "Warning: A gap of 299.8 s") || strings.Contains(o.stdout, "promise: met") {
			t.Errorf("%s: %+v", flags, o)
		}
	}
	page, _ := os.ReadFile(report)
	for _, shown := range []string{string(page), arcade(t, paused...).stdout} {
		if !strings.Contains(shown, "in doubt") || !strings.Contains(shown, "A gap of 299.8 s") {
			t.Error(shown)
		}
	}
	var got struct{ Warnings []string }
	if err := json.Unmarshal([]byte(arcade(t, append(paused, "--json")...).stdout), &got); err != nil || len(got.Warnings) != 1 {
		t.Errorf("%+v, %v", got, err)
	}
}

func TestACleanTraceHasNoWarnings(t *testing.T) {
	_, path := smallTrace(t, "walk.csv")
	clean := []string{"bench", "--trace", path, "--phi", writeTemp(t, "phi.json", smallPhi)}
	if o := arcade(t, clean...); !strings.Contains(o.stdout, "promise: met") || strings.Contains(o.stdout+o.stderr, "Warning") {
		t.Errorf("%+v", o)
	}
	if o := arcade(t, append(clean, "--json")...); !strings.Contains(o.stdout, `"warnings":[]`) {
		t.Errorf("%+v", o)
	}
}

func TestAPhiInOtherUnitsIsPointedOut(t *testing.T) {
	for rows, want := range map[string]string{
		"0,a,0.1,0.1\n0,b,0.9,0.5\n1,a,0.2,0.1\n1,b,0.8,0.5": "tiny beside",
		"0,a,100,100\n0,b,9000,500\n1,a,200,100\n1,b,8000,0": "hardly ever see",
	} {
		o := arcade(t, "bench", "--trace", writeTemp(t, "units.csv", "t,id,x,y\n"+rows), "--phi", writeTemp(t, "phi.json", smallPhi))
		if !strings.Contains(o.stderr, want) || !strings.Contains(o.stdout, "promise: in doubt") {
			t.Errorf("got %+v, want %q", o, want)
		}
	}
}

func TestFlagsSayHowToReadATrace(t *testing.T) {
	phi := writeTemp(t, "phi.json", smallPhi)
	want := benchTotals(t, "--phi", phi, "--trace", writeTemp(t, "plain.csv", "t,id,x,y\n0,a,0,0\n0.04,a,30,0\n0.08,a,30,40\n"))
	for flags, source := range map[string]string{
		"--columns 4,1,2,3 --fps 25":            "a 0 0 0\na 30 0 1\na 30 40 2\n",
		"--columns t=clock,id=2 --time-unit ms": "clock,who,x,y\n0,a,0,0\n40,a,30,0\n80,a,30,40\n",
	} {
		arguments := append(strings.Fields(flags), "--phi", phi, "--trace", writeTemp(t, "other.txt", source))
		if got := benchTotals(t, arguments...); got.Bytes != want.Bytes {
			t.Errorf("%s: got %+v, want %+v", flags, got, want)
		}
	}
	paused := writeTemp(t, "paused.csv", pausedTrace)
	play := benchTotals(t, "--phi", phi, "--trace", paused)
	all := benchTotals(t, "--phi", phi, "--trace", paused, "--as-written")
	if all.Bytes > play.Bytes/100 {
		t.Errorf("with the pause %v B/s, and without it %v", all.Bytes, play.Bytes)
	}
	for arguments, why := range map[string]string{
		"--fps 25":                            "need --trace",
		"--trace a --phi p --fps 0":           "above 0",
		"--trace a --phi p --columns speed=3": "is no key",
	} {
		if o := arcade(t, strings.Fields("bench "+arguments)...); o.status != exitUsage || !strings.Contains(o.stderr, why) {
			t.Errorf("%s: got %+v, want %q", arguments, o, why)
		}
	}
}
