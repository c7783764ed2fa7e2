//go:build !js

package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/vfc-arcade/arcade/games/suite"
	"github.com/vfc-arcade/arcade/vfcnet"
)

type botsCommand struct {
	URL      string        `arg:"" help:"The server: a host, host:port or URL."`
	Game     gameName      `placeholder:"GAME" help:"The game: ${games}. By default that of the server's open match."`
	Count    int           `default:"1" placeholder:"N" help:"How many clients join (default ${default})."`
	Duration time.Duration `placeholder:"D" help:"How long they play, such as 30s. By default until interrupted."`
	Name     string        `default:"Bot" placeholder:"TEXT" help:"Their name, which the server numbers."`
	JSON     bool          `help:"Print the totals as one JSON object."`
	passwordFlag
	linkFlag
	transportFlag
}

// botTotals is what --json prints. Outside scripts rely on its names, and on every value being a number.
type botTotals struct {
	Joined    int     `json:"joined"`
	Connected int     `json:"connected"`
	Resumes   int     `json:"resumes"`
	BytesDown int64   `json:"bytes_down"`
	BytesUp   int64   `json:"bytes_up"`
	Seconds   float64 `json:"seconds"`
	// These are estimates that include the WebSocket, TCP and IP headers.
	WireBytesDown int64 `json:"wire_bytes_down"`
	WireBytesUp   int64 `json:"wire_bytes_up"`
	// LanesOpen counts the bots that are using datagrams at the end. The others are on the WebSocket alone.
	LanesOpen int `json:"lanes_open"`
	// Loss is the mean of the bots' recent packet loss. StalledShare is the share
	// of all their time in play that was stalled. Both are from 0 to 1.
	Loss         float64 `json:"loss"`
	StalledShare float64 `json:"stalled_share"`
}

// path returns the transport that most of the bots are using.
func (t botTotals) path() vfcnet.Transport {
	if 2*t.LanesOpen > t.Joined {
		return vfcnet.TransportWebRTC
	}
	return vfcnet.TransportWebSocket
}

func (c botsCommand) Validate() error {
	switch {
	case c.Count < 1:
		return errors.New("--count must be at least 1")
	case c.Duration < 0:
		return errors.New("--duration cannot be negative")
	}
	return nil
}

func (c botsCommand) Run(ctx context.Context, s suite.Suite, term *Terminal) error {
	address, err := parseAddress(c.URL)
	if err != nil {
		return err
	}
	var bots botGroup
	defer bots.leave()
	join := vfcnet.Join{
		Games:     s.Rules(),
		Game:      string(c.Game),
		Match:     address.Query("match"),
		Name:      c.Name,
		Password:  c.Password,
		Data:      joinData(s, address.String()),
		DialOther: c.dialer,
		Transport: c.transport(),
	}
	bots.connect(ctx, c.dialer(c.URL), join, c.Count)
	var played time.Duration
	if joinedClient := bots.totals().Joined; joinedClient > 0 {
		term.Note(fmt.Sprintf("Playing with %d of %d bots in match %s.", joinedClient, c.Count, bots[0].Status().Match))
		played = bots.play(ctx, c.Duration)
	}
	totals := bots.totals()
	totals.Seconds = played.Round(time.Millisecond).Seconds()
	if err := c.print(term, totals); err != nil {
		return err
	}
	switch {
	case totals.Connected == c.Count:
		return nil
	case totals.Joined == 0:
		return bots.failure()
	}
	return fmt.Errorf("%d of %d bots joined and %d stayed: %w", totals.Joined, c.Count, totals.Connected, bots.failure())
}

func (c botsCommand) print(term *Terminal, totals botTotals) error {
	if c.JSON {
		return json.NewEncoder(term.Stdout).Encode(totals)
	}
	if totals.Joined == 0 {
		return nil
	}
	return term.Result(fmt.Sprintf(
		"%d joined, %d connected after %.1f s; %d resumes, %d bytes down, %d bytes up.\n"+
			"With packet headers, that is about %d bytes down and %d up on the wire.\n"+
			"Path: %s, with %d of %d datagram lanes open; %.1f%% loss, stalled for %.1f%% of the time.",
		totals.Joined,
		totals.Connected,
		totals.Seconds,
		totals.Resumes,
		totals.BytesDown,
		totals.BytesUp,
		totals.WireBytesDown,
		totals.WireBytesUp,
		totals.path(),
		totals.LanesOpen,
		totals.Joined,
		100*totals.Loss,
		100*totals.StalledShare,
	))
}
