//go:build !js

package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/tc-hib/winres"
	"github.com/tc-hib/winres/version"

	"github.com/vfc-arcade/arcade/games/internal/icon"
)

// addWindowsResources changes the linked programs, so that no generated file has to be in the source tree.
func addWindowsResources(folder string, r release) error {
	return errors.Join(
		addResources(filepath.Join(folder, "arcade.exe"), productName, r),
		addResources(filepath.Join(folder, "arcade-cluster.exe"), productName+" cluster", r),
	)
}

// addResources gives one program its icon and version. The firewall and the task manager name it by its description.
func addResources(path, description string, r release) error {
	numbers := [4]uint16{r.major, r.minor, r.patch}
	info := version.Info{FileVersion: numbers, ProductVersion: numbers}
	for key, value := range map[string]string{
		version.ProductName: productName, version.FileDescription: description, version.LegalCopyright: copyright,
		version.ProductVersion: r.name, version.FileVersion: r.name, version.OriginalFilename: filepath.Base(path),
	} {
		if err := info.Set(version.LangDefault, key, value); err != nil {
			return err
		}
	}
	picture, err := winres.NewIconFromImages(icon.Images(16, 24, 32, 48, 64, 256))
	if err != nil {
		return err
	}
	var resources winres.ResourceSet
	resources.SetVersionInfo(info)
	if err := resources.SetIcon(winres.ID(1), picture); err != nil {
		return err
	}

	program, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	var changed bytes.Buffer
	if err := resources.WriteToEXE(&changed, bytes.NewReader(program)); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return os.WriteFile(path, changed.Bytes(), 0o755)
}
