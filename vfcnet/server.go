package vfcnet

import (
	"context"
	"crypto/rand"
	"errors"
	"io"
	"log/slog"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
	"github.com/vfc-arcade/arcade/vfcnet/internal/lane"
)

var errClosing = retryableError("the server has shut down")

// Config is what a [Server] offers.
type Config struct {
	Games []*Game
	// Settings are those of each new match. With several games, each takes the
	// options that it has, and as many of the seats as it can.
	Settings Settings
	// Amend, when set, changes the settings for one of the games, such as to give it a φ.
	Amend  func(*Game, *Settings)
	Limits Limits
	// Grace is how long a seat waits for a player whose connection has failed, or 0 for [DefaultGrace].
	Grace time.Duration
	// ResumeAt names other addresses of this server, which a client tries in turn. See [Join.DialOther].
	ResumeAt []string
	// Password, when set, must be given as [Join.Password] by each client that asks to play or watch, but not by a player
	// who resumes. Matches then have no passwords of their own. Give every node of a cluster the same one.
	Password string
	// Single allows only one match at a time, as when a player hosts.
	Single bool
	// Record, when set, receives a recording of the first match. See [Replay].
	Record io.Writer
	// Audit runs the auditor on every match, at several times its cost. See [Server.Audit].
	Audit bool
	// Report, when set, is told of what goes wrong in a match, from any goroutine: such as
	// a panic in the game's code, or a hang, each with its stack.
	Report func(error)
	// Logger, when set, gets joins, leaves, resumes and refusals at the level Info, warnings, and faults at Error.
	// Without it, warnings go to [slog.Default], and so do faults unless Report is set. A slow handler holds up no match.
	Logger *slog.Logger

	// Admit, when set, accepts or refuses each client that asks to play or watch, but not a player who resumes.
	// The text of its error is shown to the player. It is called from many goroutines at once, and no
	// match waits for it. If it panics or takes five seconds, the client is refused and a fault is reported.
	Admit func(context.Context, Applicant) (Identity, error)
	// OnJoin is called when a person takes a seat, and OnLeave once for each such join. Bots, spectators and
	// resumes cause no calls. OnEnd is called once for each start of play, when it ends or is cut short.
	//
	// All hooks are called one at a time and in order, on a goroutine that no match waits for.
	// If 65,536 calls are waiting, later ones are lost, and a fault is reported.
	OnJoin, OnLeave func(PlayerEvent)
	OnEnd           func(MatchEnd)
	// OnResult is a hook that gets each [Result] that the rules emit, once no rollback can undo it.
	// The results of a start of play come in the order in which they were emitted, and before its OnEnd.
	OnResult func(Delivery)
}

// Server runs matches, each on a goroutine of its own. A match opens when a
// client asks for a game with no seat free, and ends when its last client
// leaves. All methods are safe for concurrent use.
//
// A match ends, and no other, if the game's code panics or does not return for five seconds.
// Its players are told, and so are [Config.Report] and the log. Go cannot stop a goroutine, so one
// that hangs keeps its memory, and in a busy loop a core, until the process ends.
type Server struct {
	config    Config
	name      string // random; it tells clients when two routes lead to the same server
	offers    []gameConfig
	mistakes  *mistakeLog
	metrics   *metricsStore
	admission *admission
	lanes     *lane.Service
	password  *serverPassword
	auth      *authenticator
	log       *serverLog
	hooks     *hookQueue
	cluster   clusterapi.Cluster // or nil
	closing   chan struct{}
	tasks     sync.WaitGroup

	mutex   sync.Mutex
	runners []*runner
	stuck   map[string]bool // the matches that were given up, so that a client that resumes is told why
	opened  int
	closed  bool
}

// NewServer checks the games, their φ and the settings, and returns a server
// with no matches yet. It opens no port: see [Server.Serve] and [Server.Dial].
func NewServer(config Config) (*Server, error) {
	if len(config.Games) == 0 {
		return nil, errors.New("a server needs at least one game")
	}
	s := &Server{
		config:  config,
		name:    rand.Text(),
		metrics: newMetricsStore(config.Games),
		closing: make(chan struct{}),
		stuck:   map[string]bool{},
	}
	s.mistakes = newMistakeLog(func(game, message string) {
		s.log.Warn("a mistake in the game's code", "game", game, "mistake", message)
	})
	seats := 0
	for _, g := range config.Games {
		settings, err := settingsFor(g, config).resolve(g)
		if err != nil {
			return nil, err
		}
		s.offers = append(s.offers, gameConfig{g, settings})
		seats = max(seats, settings.Seats)
	}
	limits, err := config.Limits.resolve(seats)
	if err != nil {
		return nil, err
	}
	s.config.Limits = limits
	s.admission = newAdmission(limits)
	s.password = &serverPassword{text: config.Password, attempts: s.admission.passwords}
	s.lanes = lane.NewService(s.admission.messageRate, s.admission.byteRate, s.metrics.behind)
	s.log = newServerLog(config)
	s.hooks = newHookQueue(s.log)
	s.auth = &authenticator{admit: config.Admit, fault: s.log.admitFault, closing: s.closing, maxRunning: limits.Connections}
	for _, g := range config.Games {
		s.mistakes.checkTags(g)
	}
	return s, nil
}

// settingsFor leaves out of the settings what is meant for another of the games.
// What fits none of the games stays in, so that it is refused with an error.
func settingsFor(g *Game, config Config) Settings {
	s := config.Settings
	if slices.ContainsFunc(config.Games, func(other *Game) bool { return s.Seats <= other.maxSeats() }) {
		s.Seats = min(s.Seats, g.maxSeats())
	}
	s.Options = maps.Clone(s.Options)
	maps.DeleteFunc(s.Options, func(name, choice string) bool {
		offers := func(g *Game) bool {
			return slices.ContainsFunc(g.Options, func(o Option) bool { return o.Name == name && slices.Contains(o.names(), choice) })
		}
		return !offers(g) && slices.ContainsFunc(config.Games, offers)
	})
	if config.Amend != nil {
		config.Amend(g, &s)
	}
	return s
}

// begin starts a task that Close waits for, unless the server has closed.
func (s *Server) begin(task func()) bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if !s.closed {
		s.tasks.Go(task)
	}
	return !s.closed
}

// Close tells every client that the server is stopping, and waits for about a
// second at most while they are told. It waits about a second more for a match
// whose game's code does not return, and then leaves it behind. Then it waits at most
// five seconds for the hooks, reports any calls that it gives up, and waits at most a second for the log.
func (s *Server) Close() {
	s.mutex.Lock()
	if !s.closed {
		s.closed = true
		close(s.closing)
	}
	s.mutex.Unlock()
	s.tasks.Wait()
	s.hooks.drain()
	s.log.drain()
}
