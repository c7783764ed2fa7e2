//go:build !js

// Command soak runs all the games for a long time on loopback, with players who come, go,
// stall and resume on mixed links. It fails if goroutines or the heap grow, if the auditor
// finds a violation, or if a player is turned away.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"runtime/pprof"
	"sync"
	"time"

	"github.com/vfc-arcade/arcade/games"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/host"
	"github.com/vfc-arcade/arcade/vfcnet/rtc"
)

const (
	// samples is how many times a run measures its goroutines and heap.
	samples = 60
	// grace is short, so that the seats of players who never return are freed often.
	grace = 40 * time.Second
)

func main() {
	duration := flag.Duration("time", 30*time.Minute, "how long to run")
	players := flag.Int("players", 6, "players of each game")
	seed := flag.Uint64("seed", 1, "decides the players' links and mishaps")
	profile := flag.String("heap", "", "a file for a heap profile, taken before the players leave")
	flag.Parse()
	log.SetFlags(0)
	if err := soak(*duration, *players, *seed, *profile); err != nil {
		log.Fatal("FAIL: ", err)
	}
	fmt.Println("ok")
}

func soak(duration time.Duration, players int, seed uint64, profile string) error {
	if duration < time.Minute || players < 1 {
		return errors.New("a run needs a minute and a player at least")
	}
	var events eventLog
	server, err := vfcnet.NewServer(vfcnet.Config{Games: games.Rules(), Grace: grace, Audit: true, Report: events.addError})
	if err != nil {
		return err
	}
	listener, err := host.Listen("127.0.0.1:0")
	if err != nil {
		return err
	}
	dial := rtc.Dialer(listener.Addr().String())
	serving, stop := context.WithCancel(context.Background())
	defer stop()
	go func() { events.addError(host.Run(serving, listener, server, host.Options{})) }()

	var run runStats
	run.before = measure()
	playing, finish := context.WithCancel(serving)
	var running sync.WaitGroup
	for i := range players * len(games.Rules()) {
		p := player{events: &events, dial: dial, game: games.Rules()[i/players], random: rand.New(rand.NewPCG(seed, uint64(i)))}
		// The first of each game stays throughout, so that a match lasts as long as the run.
		p.stays = i%players == 0
		running.Go(func() { p.playUntilDone(playing) })
	}
	for i, due := 1, time.Tick(duration/samples); i <= samples; i++ {
		<-due
		run.during = append(run.during, measure())
		elapsed := duration / samples * time.Duration(i)
		log.Printf("%8v  %v, %d matches, %d replicas checked", elapsed, run.during[i-1], len(server.Matches()), server.Audit().Checked)
	}
	events.addError(writeHeap(profile))
	finish()
	running.Wait()
	time.Sleep(grace + 20*time.Second) // Wait until the last seats have been freed.
	run.after = measure()
	run.left = len(server.Matches())
	run.audit = server.Audit()
	fmt.Printf("%v\n%v\n", &events, run)
	return errors.Join(events.err(), run.check())
}

func writeHeap(path string) error {
	if path == "" {
		return nil
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(pprof.WriteHeapProfile(file), file.Close())
}
