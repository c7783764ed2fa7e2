package launcher

import (
	"slices"
	"strings"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// arrival decides where a browser goes when its page opens. After a reload it returns to its seat. Otherwise it
// joins the match that the link names, or the server's only match, as when a player hosts. In any other case it
// stays in the launcher.
type arrival struct{ inquiries inquiries }

// settle joins the match once it is known, and reports whether the decision has been made. Call it in each frame
// until then.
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
	// If the server gave no list, the held seat is still worth trying.
	isHeld := func(m vfcnet.Summary) bool { return m.ID == held }
	mayResume := held != "" && (answer.err != nil || slices.ContainsFunc(answer.Matches, isHeld))
	switch {
	case mayResume:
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

// linked returns the join request in a URL's ?match= or ?game=, and whether it has either.
func linked(url string) (vfcnet.Join, bool) {
	address, err := socket.ParseAddress(url)
	if err != nil {
		return vfcnet.Join{}, false
	}
	join := vfcnet.Join{Match: address.Query("match"), Game: strings.ToLower(address.Query("game"))}
	join.Start = join.Match == ""
	return join, join.Match != "" || join.Game != ""
}
