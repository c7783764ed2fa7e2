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

// joinScene lists the LAN's matches and servers, and takes an address.
type joinScene struct {
	matchList
	found  func() []Server
	hush   context.CancelFunc
	listed int
	typed  string // the last address, to be corrected rather than typed again
}

// NewJoin returns the scene that lists the LAN's matches. It pops itself. Its
// names for the probe are "join" and "address", and then "server".
func NewJoin(config Config) engine.Scene { return &joinScene{matchList: newMatchList(config)} }

func (j *joinScene) Name() string {
	if j.page.Field != nil {
		return "address"
	}
	return "join"
}

// Close stops looking. The next Update, if there is one, starts again.
func (j *joinScene) Close() {
	j.inquiries.close()
	if j.found != nil {
		j.hush()
		j.found = nil
	}
}

func (j *joinScene) Update(app *engine.App, dt float64) {
	buttons := j.nearby(app)
	j.listed = len(buttons)
	if j.listed > 0 {
		buttons = append(buttons, j.role())
	}
	buttons = append(buttons, ui.Button{Label: "Type an address", Do: func() { j.askAddress(app) }})
	for _, url := range app.Settings.Recent {
		buttons = append(buttons, ui.Button{Label: brief(url), Value: "Recent", Color: gfx.Dim, Do: func() { j.open(app, url) }})
	}
	j.page.Update(app, dt, buttons)
}

// nearby returns the matches on the LAN, and then the servers that can open more.
func (j *joinScene) nearby(app *engine.App) []ui.Button {
	if j.config.Browse == nil {
		return nil
	}
	if j.found == nil {
		var ctx context.Context
		ctx, j.hush = context.WithCancel(context.Background())
		j.found = j.config.Browse(ctx)
	}
	var matches, servers []ui.Button
	for _, server := range j.found() {
		listing := j.inquiries.ask(j.config, server.URL).Listing
		matches = append(matches, j.matches(app, listing, func(join vfcnet.Join) { j.enter(app, server.URL, join) })...)
		if len(listing.Games) > 0 {
			servers = append(servers, ui.Button{
				Label: cmp.Or(server.Name, brief(server.URL)), Value: "Server · " + ping(listing), Color: gfx.Green,
				Do: func() { j.open(app, server.URL) },
			})
		}
	}
	return slices.Concat(matches, servers)
}

func (j *joinScene) enter(app *engine.App, url string, join vfcnet.Join) {
	j.Close()
	j.config.visit(app, url, join)
}

func (j *joinScene) open(app *engine.App, url string) {
	j.Close()
	app.Push(newServerScene(j.config, url))
}

// askAddress starts from the last text that led nowhere, and asks again until it is an address.
func (j *joinScene) askAddress(app *engine.App) {
	if address, err := socket.ParseAddress(j.typed); err == nil && slices.Contains(app.Settings.Recent, address.String()) {
		j.typed = "" // It answered, and has a button of its own.
	}
	j.page.Field = &ui.Field{
		Title:    "Address",
		Hint:     "As the host's lobby shows it",
		Text:     j.typed,
		Verbatim: true,
		Done: func(text string) {
			j.typed, _, _ = strings.Cut(text, "?")
			if strings.ContainsAny(text, "@") || strings.ContainsAny(j.typed, "#&=") {
				j.typed = "" // It may hold a password, as may a query.
			}
			address, err := socket.ParseAddress(text)
			switch join, direct := linked(text); {
			case strings.TrimSpace(text) == "":
			case err != nil:
				app.Notify(err)
				j.askAddress(app)
			case direct:
				j.enter(app, text, join)
			default:
				j.open(app, address.String())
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

// brief returns a URL as a person would say it.
func brief(url string) string {
	url, _, _ = strings.Cut(url, "?")
	return strings.TrimSuffix(strings.TrimPrefix(url, "http://"), "/")
}
