//go:build e2e

// Command bot is the client of the lane's benchmark. It plays one seat with no screen, natively or in a browser,
// and prints each [timing.Report] as a line of JSON.
package main

import (
	"encoding/json"
	"flag"
	"log"
	"os"
	"time"

	"github.com/vfc-arcade/arcade/asteroids"
	"github.com/vfc-arcade/arcade/e2e/lanebench/timing"
	"github.com/vfc-arcade/arcade/pacman"
	"github.com/vfc-arcade/arcade/rts"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/rtc"
)

// frame is the time between updates, as on a common screen.
const frame = time.Second / 60

func main() {
	join := vfcnet.Join{Games: []*vfcnet.Game{asteroids.Game(), pacman.Game(), rts.Game()}, Name: "Bot", Start: true}
	server := flag.String("server", "", "the server's address")
	duration := flag.Duration("play", time.Minute, "how long to play")
	flag.StringVar(&join.Game, "game", "asteroids", "the game")
	flag.TextVar(&join.Transport, "transport", vfcnet.TransportAuto, "auto, websocket or webrtc")
	flag.Parse()
	if err := play(*server, join, *duration); err != nil {
		log.Fatal("failed: ", err)
	}
}

func play(server string, join vfcnet.Join, duration time.Duration) error {
	var r recorder
	join.OnRound = r.addRound
	client := vfcnet.Connect(rtc.Dialer(server), join)
	defer client.Close()
	client.Autoplay()

	output := json.NewEncoder(os.Stdout)
	for frames := time.Tick(frame); client.Err() == nil; <-frames {
		client.Update(time.Now())
		if client.View() == nil {
			continue
		}
		event := r.addFrame(client.Stats())
		if r.elapsed >= duration {
			return output.Encode(r.report(timing.Ended, client.Stats()))
		}
		if event == "" {
			continue
		}
		if err := output.Encode(r.report(event, client.Stats())); err != nil {
			return err
		}
	}
	return client.Err()
}

// recorder keeps what a report needs.
type recorder struct {
	firstRound time.Time
	view       *vfcnet.View
	// rounds are those of the current view, and earlierStalls the stalled time of the views before it.
	rounds        []timing.Round
	earlierStalls time.Duration

	frames            int
	elapsed, laneOpen time.Duration
	lossSum           float64
}

func (r *recorder) addRound(view *vfcnet.View) {
	if r.view == nil {
		r.firstRound = time.Now()
	}
	if view != r.view {
		r.view = view
		r.earlierStalls += timing.Stalled(r.rounds)
		r.rounds = nil
	}
	if view.Client().Status().Phase == vfcnet.PhaseActive {
		made := time.Duration(view.RoundTick()) * vfcnet.Tick
		r.rounds = append(r.rounds, timing.Round{Made: made, Arrived: time.Since(r.firstRound)})
	}
}

// addFrame returns the event that this frame brings, if any.
func (r *recorder) addFrame(stats vfcnet.Stats) (event string) {
	sinceLastFrame := time.Since(r.firstRound) - r.elapsed
	r.elapsed += sinceLastFrame
	r.frames++
	r.lossSum += stats.Loss
	if r.frames == 1 {
		return timing.Started
	}
	if stats.Lane == vfcnet.LaneOpen {
		if r.laneOpen == 0 {
			event = timing.Opened
		}
		r.laneOpen += sinceLastFrame
	}
	return event
}

func (r *recorder) report(event string, stats vfcnet.Stats) timing.Report {
	return timing.Report{
		Event:    event,
		Elapsed:  r.elapsed,
		Stalled:  r.earlierStalls + timing.Stalled(r.rounds),
		LaneOpen: r.laneOpen,
		MeanLoss: r.lossSum / float64(r.frames),
		Stats:    stats,
	}
}
