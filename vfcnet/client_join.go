package vfcnet

import (
	"strings"

	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

// Join is a client's request for a seat.
type Join struct {
	// Games are those that the client can play.
	Games []*Game
	// Game names the game to play. The client joins a match of it that has a free seat, or
	// else opens a new one. When Game is empty, any game is accepted.
	Game string
	// Match, when set, is the ID of the only match to join.
	Match string
	// New opens a new match, even if another has a seat free.
	New  bool
	Name string
	// Password is the password of the match. If the client opens a new match, this becomes its password.
	Password string
	// Data is for the server's [Config.Admit], such as a login token: UTF-8 text of at most 4,096 bytes.
	// The server neither logs nor stores it, and a server with no Admit ignores it.
	Data string
	// Spectate asks to watch rather than play. See [Client.Spectating].
	Spectate bool
	// Start begins play at once, if the client becomes the leader.
	Start bool
	// Ticket, when set, comes from [Client.Ticket] and takes that seat back, if the server still holds it.
	Ticket string
	// DialOther, when set, returns a dialer for one of the server's [Config.ResumeAt], or for another
	// node of its cluster. The client then moves to whichever is clearly nearest by ping.
	DialOther func(address string) Dialer
	// Transport says when to use the datagram lane, if the dialer and the server have one. See package rtc.
	Transport Transport
	// Thin turns off extrapolation to the present, for a weak device. See [View.Heavy].
	Thin bool
	// Phi, when set, holds the zones that the client wants in place of the
	// game's. See [phi.Phi.Adopt].
	Phi phi.Phi
	// MaxReplicas is the most replicas that the client will hold, and the most events that it
	// takes in one round, by default 262,144. It leaves a server that sends more.
	MaxReplicas int
	// OnRound, when set, is called from Update after each round (snapshot) has been applied.
	OnRound func(*View)
}

func (j *Join) toWire() *wire.Join {
	match, token, _ := strings.Cut(j.Ticket, " ")
	return &wire.Join{
		Game:     j.Game,
		Match:    j.Match,
		Name:     sanitize.Name(j.Name),
		Password: j.Password,
		Data:     j.Data,
		Ticket:   match,
		Token:    token,
		New:      j.New,
		Start:    j.Start,
		Spectate: j.Spectate,
		Phi:      wire.FromPhi(j.Phi),
	}
}
