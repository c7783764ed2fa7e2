package launcher

import (
	"github.com/vfc-arcade/arcade/engine"
	"github.com/vfc-arcade/arcade/engine/gfx"
	"github.com/vfc-arcade/arcade/engine/settings"
	"github.com/vfc-arcade/arcade/engine/ui"
	"github.com/vfc-arcade/arcade/vfcnet"
)

// serverScene lists one server's matches, and opens new ones there.
type serverScene struct {
	matchList
	url      string
	joinURL  string // url with any query that was typed, which is neither shown nor saved
	reply    listReply
	answered bool // whether the server has ever sent a list
}

func newServerScene(config Config, url string) *serverScene {
	return &serverScene{matchList: newMatchList(config), url: url, joinURL: url}
}

func (s *serverScene) Name() string { return "server" }

func (s *serverScene) Close() { s.poller.close() }

func (s *serverScene) Update(app *engine.App, dt float64) {
	s.reply = s.poller.poll(s.config, s.url)
	if s.reply.arrived && s.reply.err == nil && !s.answered {
		s.answered = true
		if s.url != s.config.Home {
			app.Change(func(saved *settings.Settings) { saved.Remember(s.url) })
		}
	}
	enter := func(join vfcnet.Join) {
		s.Close()
		s.config.joinRemote(app, s.joinURL, join)
	}
	buttons := s.matches(app, s.reply.Listing, enter)
	if len(buttons) > 0 {
		buttons = append(buttons, s.roleButton())
	}
	for _, name := range s.reply.Games {
		if game := s.game(name); game != nil {
			buttons = append(buttons, ui.Button{
				Label: "New " + game.Rules.Title + " match", Color: cardOf(*game).Color,
				Do: func() { enter(vfcnet.Join{Game: name, New: true}) },
			})
		}
	}
	if s.url == s.config.Home {
		buttons = append(buttons, ui.Button{Label: "Another server", Do: func() {
			s.Close()
			app.Push(NewJoin(s.config))
		}})
	}
	s.page.Update(app, dt, buttons)
}

func (s *serverScene) Draw(app *engine.App, c *gfx.Canvas) {
	line := newStatus(app, shortURL(s.url), !s.reply.arrived || s.reply.err != nil)
	if s.reply.err != nil {
		line.Text = vfcnet.Sentence(s.reply.err)
		line.Style.Color = gfx.Gold
	} else if s.reply.arrived {
		line.Text += " · " + ping(s.reply.Listing)
		if len(s.reply.Matches) == 0 {
			line.Text += " · no matches yet"
		}
	}
	s.page.Draw(app, c, "Server", line)
}
