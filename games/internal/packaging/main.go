//go:build !js

// Command packaging adds what a system expects to a folder of built programs. `make dist` runs it.
//
//	packaging windows VERSION FOLDER    puts an icon and version information into each program
//	packaging darwin VERSION FOLDER     makes an app bundle beside the programs
package main

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"strconv"
)

const (
	productName = "VFC Arcade"
	copyright   = "Copyright (c) The VFC Arcade authors. MIT License."
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "packaging:", err)
		os.Exit(1)
	}
}

func run(arguments []string) error {
	if len(arguments) != 3 {
		return errors.New("give windows or darwin, the version and the programs' folder")
	}
	system := arguments[0]
	folder := arguments[2]
	release, err := parseRelease(arguments[1])
	if err != nil {
		return err
	}
	switch system {
	case "windows":
		return addWindowsResources(folder, release)
	case "darwin":
		return writeAppBundle(folder, release)
	}
	return fmt.Errorf("the system is %q, and must be windows or darwin", system)
}

// release is a version as people read it, and as the numbers that the systems compare.
type release struct {
	name                string
	major, minor, patch uint16
}

var versionNumbers = regexp.MustCompile(`^v?(\d+)\.(\d+)(?:\.(\d+))?`)

// parseRelease reads a name such as v1.2.3 or v1.2.3-4-gabcdef0. One with no tag in it has the numbers 0.0.0.
func parseRelease(name string) (release, error) {
	r := release{name: name}
	found := versionNumbers.FindStringSubmatch(name)
	if found == nil {
		return r, nil
	}
	for i, part := range []*uint16{&r.major, &r.minor, &r.patch} {
		number, err := strconv.ParseUint("0"+found[i+1], 10, 16)
		if err != nil {
			return release{}, fmt.Errorf("the version %s has a number above 65535, which Windows cannot store", name)
		}
		*part = uint16(number)
	}
	return r, nil
}
