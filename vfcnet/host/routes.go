//go:build !js

package host

import (
	"encoding/json"
	"io"
	"net/http"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/socket"
)

// Handler answers /ws, /healthz, /api/matches and /metrics for the server, for an HTTP server of your own.
// It reads [Options.UDP] until the caller closes it. It panics if there are too many [Options.UDPAddresses].
func Handler(server *vfcnet.Server, options Options) http.Handler {
	lanes, err := newLanes(options)
	if err != nil {
		panic(err)
	}
	return newRoutes(server, options, lanes)
}

func newRoutes(server *vfcnet.Server, options Options, lanes lanes) http.Handler {
	routes := http.NewServeMux()
	if options.Page != nil {
		routes.Handle("/", options.Page)
	}
	routes.HandleFunc("GET /ws", func(w http.ResponseWriter, r *http.Request) {
		if conn, err := socket.Accept(w, r, options.Origins...); err == nil {
			server.Serve(lanes.offerOn(conn, r), clientAddress(r, options.Proxies))
		}
	})
	// A write fails only when the client has disconnected.
	routes.HandleFunc("GET /healthz", func(w http.ResponseWriter, _ *http.Request) {
		setHeaders(w, "text/plain; charset=utf-8")
		_, _ = io.WriteString(w, "ok\n")
	})
	routes.HandleFunc("GET /api/matches", func(w http.ResponseWriter, _ *http.Request) {
		setHeaders(w, "application/json")
		_ = json.NewEncoder(w).Encode(listMatches(server))
	})
	if options.MetricsListener == nil {
		routes.Handle(metricsRoute, metricsHandler(server))
	} else {
		routes.Handle(metricsRoute, http.NotFoundHandler())
	}
	if options.Wrap != nil {
		return options.Wrap(routes)
	}
	return routes
}

func setHeaders(w http.ResponseWriter, contentType string) {
	w.Header().Set("Content-Type", contentType)
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.Header().Set("Cache-Control", "no-store")
}

// listedMatch is an element of /api/matches. Outside scripts rely on its names.
type listedMatch struct {
	ID         string         `json:"id"`
	Game       string         `json:"game"`
	Phase      string         `json:"phase"`
	Tick       int            `json:"tick"`
	Seats      int            `json:"seats"`
	Players    []listedPlayer `json:"players"`
	Spectators int            `json:"spectators"`
	Locked     bool           `json:"locked"`
}

type listedPlayer struct {
	Name      string `json:"name"`
	Bot       bool   `json:"bot"`
	Connected bool   `json:"connected"`
	Score     int    `json:"score"`
	Team      int    `json:"team"`
	Ready     bool   `json:"ready"`
	Leader    bool   `json:"leader"`
}

func listMatches(server *vfcnet.Server) []listedMatch {
	matches := []listedMatch{}
	for _, match := range server.Matches() {
		players := make([]listedPlayer, len(match.Members))
		for i, member := range match.Members {
			players[i] = listedPlayer{
				Name: member.Name, Bot: member.Bot, Connected: member.Connected, Score: member.Score,
				Team: member.Team, Ready: member.Ready, Leader: member.Seat == match.Leader,
			}
		}
		matches = append(matches, listedMatch{
			ID: match.ID, Game: match.Game, Phase: match.Phase.String(), Tick: match.Tick,
			Seats: match.Seats, Players: players, Spectators: match.Spectators, Locked: match.Locked,
		})
	}
	return matches
}
