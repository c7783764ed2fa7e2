package launcher

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// joinScene is the server browser. It lists the LAN's matches and servers, and lets the player type an address.
type joinScene struct {
	matchList
	found        func() []Server
	stopBrowsing context.CancelFunc
	listed       int
	typed        string // the last address typed, which is offered again for editing
}

// NewJoin returns the scene that lists the LAN's matches. It pops itself when the player goes back. The test probe
// sees it as "join", or as "address" while the player types.
func NewJoin(config Config) engine.Scene { return &joinScene{matchList: newMatchList(config)} }

func (j *joinScene) Name() string {
	if j.page.Field != nil {
		return "address"
	}
	return "join"
}

// Close stops discovery and polling. The next Update, if there is one, starts them again.
func (j *joinScene) Close() {
	j.poller.close()
	if j.found != nil {
		j.stopBrowsing()
		j.found = nil
	}
}

func (j *joinScene) Update(app *engine.App, dt float64) {
	buttons := j.lanButtons(app)
	j.listed = len(buttons)
	if j.listed > 0 {
		buttons = append(buttons, j.roleButton())
	}
	buttons = append(buttons, ui.Button{Label: "Type an address", Do: func() { j.askAddress(app) }})
	for _, url := range app.Settings.Recent {
		buttons = append(buttons, ui.Button{Label: shortURL(url), Value: "Recent", Color: gfx.Dim, Do: func() { j.open(app, url) }})
	}
	j.page.Update(app, dt, buttons)
}

// lanButtons returns a button for each match on the LAN, and then for each server that can open a new match.
func (j *joinScene) lanButtons(app *engine.App) []ui.Button {
	if j.config.Browse == nil {
		return nil
	}
	if j.found == nil {
		var ctx context.Context
		ctx, j.stopBrowsing = context.WithCancel(context.Background())
		j.found = j.config.Browse(ctx)
	}
	var matches, servers []ui.Button
	for _, server := range j.found() {
		listing := j.poller.poll(j.config, server.URL).Listing
		matches = append(matches, j.matches(app, listing, func(join vfcnet.Join) { j.enter(app, server.URL, join) })...)
		if len(listing.Games) > 0 {
			servers = append(servers, ui.Button{
				Label: cmp.Or(server.Name, shortURL(server.URL)), Value: "Server · " + ping(listing), Color: gfx.Green,
				Do: func() { j.open(app, server.URL) },
			})
		}
	}
	return slices.Concat(matches, servers)
}

func (j *joinScene) enter(app *engine.App, url string, join vfcnet.Join) {
	j.Close()
	j.config.joinRemote(app, url, join)
}

func (j *joinScene) open(app *engine.App, url string) {
	j.Close()
	app.Push(newServerScene(j.config, url))
}

// askAddress opens the text field, filled with the last address that did not answer. It asks again if the text is
// not an address.
func (j *joinScene) askAddress(app *engine.App) {
	if address, err := socket.ParseAddress(j.typed); err == nil && slices.Contains(app.Settings.Recent, address.String()) {
		j.typed = "" // That server answered, so it is already among the recent ones.
	}
	j.page.Field = &ui.Field{
		Title:    "Address",
		Hint:     "As the host's lobby shows it",
		Text:     j.typed,
		Verbatim: true,
		Done: func(text string) {
			j.typed, _, _ = strings.Cut(text, "?")
			if strings.ContainsAny(text, "@") || strings.ContainsAny(j.typed, "#&=") {
				j.typed = "" // The text may hold a password. The query was cut off for the same reason.
			}
			if strings.TrimSpace(text) == "" {
				return
			}
			address, err := socket.ParseAddress(text)
			join, direct := joinFromURL(text)
			switch {
			case err != nil:
				app.Notify(err)
				j.askAddress(app)
			case direct:
				j.enter(app, text, join)
			default:
				j.Close()
				scene := newServerScene(j.config, address.String())
				scene.joinURL = text
				app.Push(scene)
			}
		},
	}
}

func (j *joinScene) Draw(app *engine.App, c *gfx.Canvas) {
	text := "Looking for matches on this network. If none shows, type the host's address."
	switch {
	case j.config.Browse == nil:
		text = "Discovery is off, so type the host's address."
	case j.listed > 0:
		text = "On this network"
	}
	j.page.Draw(app, c, "Join", newStatus(app, text, j.config.Browse != nil && j.listed == 0))
}

// shortURL shortens a URL for display, by removing "http://", the query and a final slash.
func shortURL(url string) string {
	url, _, _ = strings.Cut(url, "?")
	return strings.TrimSuffix(strings.TrimPrefix(url, "http://"), "/")
}
