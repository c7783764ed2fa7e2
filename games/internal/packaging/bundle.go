//go:build !js

package main

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"html"
	"image/png"
	"os"
	"path/filepath"

	"github.com/vfc-arcade/arcade/games/internal/icon"
)

// infoPlist takes the product's name, its version in numbers and in full, and the copyright.
// macOS shows NSLocalNetworkUsageDescription when it asks whether the app may use the LAN.
const infoPlist = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">
<dict>
	<key>CFBundleInfoDictionaryVersion</key><string>6.0</string>
	<key>CFBundlePackageType</key><string>APPL</string>
	<key>CFBundleIdentifier</key><string>org.vfcarcade.arcade</string>
	<key>CFBundleExecutable</key><string>arcade</string>
	<key>CFBundleIconFile</key><string>arcade.icns</string>
	<key>CFBundleName</key><string>%[1]s</string>
	<key>CFBundleVersion</key><string>%[2]s</string>
	<key>CFBundleShortVersionString</key><string>%[2]s</string>
	<key>CFBundleGetInfoString</key><string>%[3]s</string>
	<key>NSHumanReadableCopyright</key><string>%[4]s</string>
	<key>LSApplicationCategoryType</key><string>public.app-category.arcade-games</string>
	<key>NSHighResolutionCapable</key><true/>
	<key>NSLocalNetworkUsageDescription</key><string>%[1]s finds, joins and hosts matches on your local network.</string>
	<key>NSBonjourServices</key><array><string>_vfc-arcade._tcp</string></array>
</dict>
</plist>
`

// writeAppBundle makes the app from a second link to the program. Either works without the other, and tar stores them once.
func writeAppBundle(folder string, r release) error {
	contents := filepath.Join(folder, productName+".app", "Contents")
	for _, part := range []string{"MacOS", "Resources"} {
		if err := os.MkdirAll(filepath.Join(contents, part), 0o755); err != nil {
			return err
		}
	}
	icons, err := encodeICNS()
	if err != nil {
		return err
	}
	numbers := fmt.Sprintf("%d.%d.%d", r.major, r.minor, r.patch)
	info := fmt.Appendf(nil, infoPlist, productName, numbers, html.EscapeString(r.name), copyright)
	return errors.Join(
		os.Link(filepath.Join(folder, "arcade"), filepath.Join(contents, "MacOS", "arcade")),
		os.WriteFile(filepath.Join(contents, "Info.plist"), info, 0o644),
		os.WriteFile(filepath.Join(contents, "Resources", "arcade.icns"), icons, 0o644),
	)
}

// encodeICNS returns the icon in Apple's format: a block that holds one block of PNG for each size.
func encodeICNS() ([]byte, error) {
	kinds := []string{"ic11", "ic12", "ic07", "ic08", "ic09", "ic10"}
	var blocks []byte
	for i, picture := range icon.Images(32, 64, 128, 256, 512, 1024) {
		var encoded bytes.Buffer
		if err := png.Encode(&encoded, picture); err != nil {
			return nil, err
		}
		blocks = append(blocks, icnsBlock(kinds[i], encoded.Bytes())...)
	}
	return icnsBlock("icns", blocks), nil
}

// icnsBlock puts four letters and a length before the data. The length includes those eight bytes.
func icnsBlock(kind string, data []byte) []byte {
	return append(binary.BigEndian.AppendUint32([]byte(kind), uint32(8+len(data))), data...)
}
