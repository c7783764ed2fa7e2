// Command bundle compiles a browser client into a folder for a release to
// embed, and reports its size on the wire.
//
//	go run ./wasm/bundle -budget 6 PACKAGE FOLDER
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"

	"github.com/vfc-arcade/arcade/wasm"
)

func main() {
	log.SetFlags(0)
	budget := flag.Float64("budget", 0, "fail if the client is over this many `MB` on the wire")
	flag.Parse()
	if flag.NArg() != 2 {
		log.Print("usage: bundle [-budget MB] PACKAGE FOLDER")
		os.Exit(2)
	}
	size, err := wasm.Source{Package: flag.Arg(0)}.Export(context.Background(), flag.Arg(1), os.Stderr)
	if err != nil {
		log.Fatal(err)
	}
	megabytes := float64(size) / 1e6
	fmt.Printf("The browser client is %.2f MB gzipped.\n", megabytes)
	if *budget > 0 && megabytes > *budget {
		log.Fatalf("That is over its budget of %g MB.", *budget)
	}
}
