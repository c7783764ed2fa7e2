//go:build !js

// Command arena is a small first-person shooter. It has its own Ebitengine loop, and takes only its networking
// from vfcnet. docs/building/existing-game.md explains it.
package main

//go:generate go run ./art/generate

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"syscall"

	"github.com/vfc-arcade/arcade/examples/arena/shooter"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/host"
	"github.com/vfc-arcade/arcade/vfcnet/link"
	"github.com/vfc-arcade/arcade/vfcnet/rtc"
)

var (
	hostAt  = flag.String("host", "", "play, and let others join at this `address`, such as :7117")
	serveAt = flag.String("serve", "", "serve at this `address`, with no display")
	joinAt  = flag.String("join", "", "join the server at this `address`")
	name    = flag.String("name", "Player", "your name")
	bots    = flag.Int("bots", shooter.Game().SoloBots, "how many bots play")
	badLink = flag.String("link", "", "simulate a network, such as 4g or delay=80ms,loss=2%")
	flashes = flag.Bool("flashes", true, "let shots and damage light up the screen")
	folder  = flag.String("data", "", "the `folder` of your account's key and of the scores (default: vfc-arena among your settings)")
)

func main() {
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	if err := run(ctx); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context) error {
	addresses := slices.DeleteFunc([]string{*hostAt, *serveAt, *joinAt}, func(a string) bool { return a == "" })
	if len(addresses) > 1 || flag.NArg() > 0 {
		return errors.New("give only flags, with at most one of -host, -serve and -join; see -help")
	}
	settings, _ := os.UserConfigDir() // With none, the current folder is used.
	data := cmp.Or(*folder, filepath.Join(settings, "vfc-arena"))
	if err := os.MkdirAll(data, 0o700); err != nil {
		return err
	}
	if *joinAt != "" {
		return join(ctx, rtc.Dialer(*joinAt), data)
	}
	server, err := newServer(filepath.Join(data, "scores.json"), *bots)
	if err != nil {
		return err
	}
	defer server.Close()
	if address := cmp.Or(*hostAt, *serveAt); address != "" {
		port, err := host.Listen(address)
		if err != nil {
			return err
		}
		fmt.Println("To join: arena -join", host.Addresses(port, host.Adapters())[0])
		if *serveAt != "" {
			return host.Run(ctx, port, server, host.Options{})
		}
		go func() {
			if err := host.Run(ctx, port, server, host.Options{}); err != nil {
				log.Print("nobody else can join: ", err)
			}
		}()
	}
	return join(ctx, server.Dial, data)
}

func join(ctx context.Context, dial vfcnet.Dialer, data string) error {
	if *badLink != "" {
		profile, err := link.Parse(*badLink)
		if err != nil {
			return err
		}
		dial = vfcnet.Over(profile, 1, dial)
	}
	key, err := accountKey(filepath.Join(data, "key"))
	if err != nil {
		return err
	}
	client := vfcnet.Connect(dial, vfcnet.Join{Games: []*vfcnet.Game{shooter.Game()}, Name: *name, Data: key, Start: true})
	defer client.Close()
	if err := play(ctx, client); err != nil || ctx.Err() != nil {
		return err
	}
	return client.Err()
}
