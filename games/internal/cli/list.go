//go:build !js

package cli

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/vfc-arcade/arcade/games/internal/lan"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/discovery"
	"github.com/vfc-arcade/arcade/vfcnet/host"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// listSweeps is how many discovery queries make one list, since Wi-Fi often loses multicast packets.
const listSweeps = 3

func listLAN(ctx context.Context, term *Terminal) (err error) {
	var servers []discovery.Server
	browser := discovery.NewBrowser(host.Adapters)
	for range listSweeps {
		servers, err = browser.Sweep(ctx)
		if err != nil {
			return err
		}
	}
	if len(servers) == 0 {
		term.Note("No server was found. Some networks block the search: ask the host for the address.")
		return nil
	}
	var rows []string
	for _, server := range servers {
		rows = append(rows, listingRows(lan.PageURL(server.Address), server.Listing)...)
	}
	return printRows(term, rows)
}

func listServer(ctx context.Context, term *Terminal, address socket.Address) error {
	listing, err := vfcnet.List(ctx, address.Dial)
	if err != nil {
		return err
	}
	return printRows(term, listingRows(address.String(), listing))
}

// listingRows returns a row for each match, and one if a new match can be opened.
func listingRows(page string, listing vfcnet.Listing) (rows []string) {
	ping := fmt.Sprintf("%.1f ms", listing.RoundTrip.Seconds()*1000)
	for _, m := range listing.Matches {
		phase := m.Phase.String()
		if m.Locked {
			phase += ", locked"
		}
		rows = append(rows,
			fmt.Sprintf("%s?match=%s\t%s\t%d/%d\t%s\t%s\t%s", page, m.ID, m.Game, m.Players, m.Seats, phase, ping, cmp.Or(m.Leader, "-")))
	}
	if len(listing.Games) > 0 {
		rows = append(rows, fmt.Sprintf("%s\t%s\t-\tnew match\t%s\t-", page, strings.Join(listing.Games, ","), ping))
	}
	return rows
}

// printRows prints the table. The leader's name is the last column, so that wide characters cannot misalign the
// others.
func printRows(term *Terminal, rows []string) error {
	table := tabwriter.NewWriter(term.Stdout, 0, 0, 2, ' ', 0)
	if _, err := fmt.Fprintln(table, "URL\tGAME\tPLAYERS\tPHASE\tPING\tLEADER\n"+strings.Join(rows, "\n")); err != nil {
		return err
	}
	return table.Flush()
}
