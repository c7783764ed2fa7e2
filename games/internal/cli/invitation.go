//go:build !js

package cli

import (
	"net/netip"
	"strings"

	"github.com/skip2/go-qrcode"

	"github.com/vfc-arcade/arcade/games/internal/lan"
)

// These ANSI codes fix the QR code's colours, since a camera cannot read it if the terminal's theme swaps dark and
// light.
const (
	whiteOnBlack = "\x1b[97;40m"
	plainColors  = "\x1b[0m"
)

// invitation says how to join, in words and as a QR code. Without colors, the
// code is drawn for a dark terminal.
func invitation(command string, addresses []netip.AddrPort, match string, colors bool) string {
	page := lan.PageURL(addresses[0])
	lines := []string{"Join in a browser:  " + page, "or on a desktop:    " + command + " join " + addresses[0].String()}
	for _, other := range addresses[1:] {
		lines = append(lines, "Also at:            "+lan.PageURL(other))
	}
	if addresses[0].Addr().IsLoopback() {
		lines = append(lines, "Only this machine can reach that address.")
	}
	if match != "" {
		page += "?match=" + match
	}
	return withQRCode(lines, page, colors)
}

// domainInvitation is the invitation of a server that has one public URL.
func domainInvitation(command, page string, colors bool) string {
	return withQRCode([]string{"Join in a browser:  " + page, "or on a desktop:    " + command + " join " + page}, page, colors)
}

// withQRCode returns the lines, and below them the QR code of a page.
func withQRCode(lines []string, page string, colors bool) string {
	code, err := qrcode.New(page, qrcode.Low)
	if err != nil { // The address is too long for a code, and the words are enough.
		return strings.Join(lines, "\n")
	}
	lines = append(lines, "")
	for row := range strings.Lines(code.ToSmallString(false)) {
		row = strings.TrimSuffix(row, "\n")
		if colors {
			row = whiteOnBlack + row + plainColors
		}
		lines = append(lines, row)
	}
	return strings.Join(lines, "\n")
}
