package vfcnet

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"
	"github.com/vfc-arcade/arcade/vfcnet/internal/transport"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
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
	// Single allows only one match at a time, as when a player hosts.
	Single bool
	// Record, when set, receives a recording of the first match. See [Replay].
	Record io.Writer
	// Audit runs the auditor on every match, at several times its cost. See [Server.Audit].
	Audit bool
	// Report, when set, is told of what goes wrong in a match, from any goroutine: such as
	// a panic in the game's code, or a hang, each with its stack.
	Report func(error)
}

// Server runs matches, each on a goroutine of its own. A match opens when a
// client asks for a game with no seat free, and ends when its last client
// leaves. All methods are safe for concurrent use.
//
// A match ends, and no other, if the game's code panics or does not return for five seconds.
// Its players are told, and so is [Config.Report]. Go cannot stop a goroutine, so one
// that hangs keeps its memory, and in a busy loop a core, until the process ends.
type Server struct {
	config    Config
	name      string // random
	offers    []gameConfig
	meter     *meter
	admission *admission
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
	if config.Report == nil {
		config.Report = func(error) {}
	}
	s := &Server{config: config, name: rand.Text(), meter: newMeter(config.Games), closing: make(chan struct{}), stuck: map[string]bool{}}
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
	return s, nil
}

// settingsFor leaves out of the settings what is meant for another of the games.
// What suits none of them stays in, to be refused.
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

// Dial is a [Dialer] that reaches the server in memory, for the host's own player,
// whom the limits on connections and rates pass over.
func (s *Server) Dial(context.Context) (Conn, error) {
	client, server := transport.NewPipe()
	go s.serve(server, caller{routes: true})
	return client, nil
}

// Serve speaks to one client until it leaves or the server closes, and then closes the connection.
// Clients with the same address, such as an IP address, share its [Limits]. With "" there are none.
func (s *Server) Serve(conn Conn, address string) {
	s.serve(conn, caller{address: address, routes: true, limited: true})
}

// caller is how a connection has come.
type caller struct {
	address string
	// routes is whether it may be passed to another node, and limited whether this one counts it and meters it.
	routes, limited bool
}

func (s *Server) serve(conn Conn, from caller) {
	out := transport.NewMailbox()
	if from.limited {
		if err := s.admission.enter(from.address); err != nil {
			refuse(conn, err)
			return
		}
		defer s.admission.leave(from.address)
		conn = s.admission.limitRate(conn, out)
	}
	if !s.begin(func() { out.Pump(conn) }) {
		refuse(conn, errClosing)
		return
	}
	defer out.Close()
	message, err := s.greet(conn, out)
	switch request := message.(type) {
	case *wire.List:
		out.Send(wire.Encode(s.listing()))
	case *wire.Join:
		if from.routes && s.cluster != nil && s.forward(conn, out, request, from.address) {
			return
		}
		if r := s.world(request); r != nil {
			r.entrance.serve(conn, out, request)
		} else {
			s.host(conn, out, request, from.address)
		}
	case *wire.Beat: // from a client that is timing the way here
		out.Send(wire.Encode(&wire.Here{Node: s.name}))
	default:
		sayBye(out, cmp.Or(err, errUnexpected))
	}
}

func refuse(conn Conn, why error) {
	out := transport.NewMailbox()
	sayBye(out, why)
	out.Pump(conn)
}

// host seats a client, and passes its messages to its match.
func (s *Server) host(conn Conn, out *transport.Mailbox, request *wire.Join, address string) {
	r, p, err := s.seat(out, request, address)
	if err != nil {
		sayBye(out, err)
		return
	}
	defer r.dismissIfAbandoned(out)()
	for {
		message, err := conn.Read()
		if errors.Is(err, errFlooding) {
			r.call(func() { r.match.drop(p, err) })
			return
		} else if err != nil || !r.post(func() { r.match.receive(p, message) }) {
			r.call(func() { r.match.lose(p, errors.New("the connection has ended")) })
			return
		}
	}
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

// greet reads a client's first two messages.
func (s *Server) greet(conn Conn, out *transport.Mailbox) (wire.Message, error) {
	greeted := make(chan struct{})
	defer close(greeted)
	go func() {
		select {
		case <-greeted:
		case <-s.closing:
			sayBye(out, errClosing)
		case <-time.After(s.config.Limits.Greeting):
			sayBye(out, retryableError("the client took too long to ask for a seat"))
		}
	}()
	message, err := transport.ReadMessage(conn)
	switch first, ok := message.(*wire.Hello); {
	case !ok || first.Magic != wire.Magic:
		return nil, err
	case first.Version != ProtocolVersion:
		return nil, fmt.Errorf(
			"the server speaks protocol version %d and this client speaks %d, so update the older of the two",
			ProtocolVersion,
			first.Version,
		)
	}
	return transport.ReadMessage(conn)
}

var (
	hello         = wire.Hello{Magic: wire.Magic, Version: ProtocolVersion}
	errUnexpected = errors.New("that is not how a client begins")
)

// Close tells every client that the server is stopping, and waits for about a
// second at most while they are told. It waits about a second more for a match
// whose game's code does not return, and then leaves it behind.
func (s *Server) Close() {
	s.mutex.Lock()
	if !s.closed {
		s.closed = true
		close(s.closing)
	}
	s.mutex.Unlock()
	s.tasks.Wait()
}
