package launcher

import (
	"slices"
	"strings"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// arrival takes a page's visitor back to their seat after a reload, or else to the
// match that the link names, or to the server's only match, as when a player hosts.
// Anyone else stays in the launcher.
type arrival struct{ inquiries inquiries }

// settle reports whether that has been decided.
func (a *arrival) settle(app *engine.App, config Config) bool {
	held, _ := config.heldSeat(config.Home)
	join, direct := linked(config.Home)
	if direct && held == "" {
		config.visit(app, config.Home, join)
		return true
	}
	answer := a.inquiries.ask(config, config.Home)
	if !answer.came {
		return false
	}
	a.inquiries.close()
	switch {
	case held != "" && (answer.err != nil || slices.ContainsFunc(answer.Matches, func(m vfcnet.Summary) bool { return m.ID == held })):
		config.visit(app, config.Home, vfcnet.Join{Match: held})
	case direct:
		config.visit(app, config.Home, join)
	case answer.err != nil:
		app.Notify(answer.err)
	case len(answer.Matches) == 1:
		config.visit(app, config.Home, vfcnet.Join{Match: answer.Matches[0].ID})
	}
	return true
}

// linked returns what a URL's ?match= or ?game= asks for, if it has either.
func linked(url string) (vfcnet.Join, bool) {
	address, err := socket.ParseAddress(url)
	if err != nil {
		return vfcnet.Join{}, false
	}
	join := vfcnet.Join{Match: address.Query("match"), Game: strings.ToLower(address.Query("game"))}
	join.Start = join.Match == ""
	return join, join.Match != "" || join.Game != ""
}
