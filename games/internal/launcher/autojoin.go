package launcher

import (
	"slices"
	"strings"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// autoJoin decides where a browser goes when its page opens. After a reload it returns to its seat. Otherwise it
// joins the match that the link names, or the server's only match, as when a player hosts. In any other case it
// stays in the launcher.
type autoJoin struct{ poller poller }

// decide joins the match once it is known, and reports whether the decision has been made. Call it in each frame
// until then.
func (a *autoJoin) decide(app *engine.App, config Config) bool {
	held, _ := config.heldSeat(config.Home)
	join, direct := joinFromURL(config.Home)
	if direct && held == "" {
		config.joinRemote(app, config.Home, join)
		return true
	}
	reply := a.poller.poll(config, config.Home)
	if !reply.arrived {
		return false
	}
	a.poller.close()
	// If the server gave no list, the held seat is still worth trying.
	isHeld := func(m vfcnet.Summary) bool { return m.ID == held }
	mayResume := held != "" && (reply.err != nil || slices.ContainsFunc(reply.Matches, isHeld))
	switch {
	case mayResume:
		config.joinRemote(app, config.Home, vfcnet.Join{Match: held})
	case direct:
		config.joinRemote(app, config.Home, join)
	case reply.err != nil:
		app.Notify(reply.err)
	case len(reply.Matches) == 1:
		config.joinRemote(app, config.Home, vfcnet.Join{Match: reply.Matches[0].ID})
	}
	return true
}

// joinFromURL returns the join request in a URL's ?match= or ?game=, and whether it has either.
func joinFromURL(url string) (vfcnet.Join, bool) {
	address, err := socket.ParseAddress(url)
	if err != nil {
		return vfcnet.Join{}, false
	}
	join := vfcnet.Join{Match: address.Query("match"), Game: strings.ToLower(address.Query("game"))}
	join.Start = join.Match == ""
	return join, join.Match != "" || join.Game != ""
}
