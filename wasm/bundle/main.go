// Command bundle compiles a browser client into a folder for a release to
// embed, or with -site into a static web site, and reports its size on the wire.
//
//	go run ./wasm/bundle [-budget MB] [-site TITLE] PACKAGE FOLDER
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
	title := flag.String("site", "", "write a static web site with this `title`")
	flag.Parse()
	if flag.NArg() != 2 {
		log.Print("usage: bundle [-budget MB] [-site TITLE] PACKAGE FOLDER")
		os.Exit(2)
	}
	size, err := export(wasm.Source{Package: flag.Arg(0)}, flag.Arg(1), *title)
	if err != nil {
		log.Fatal(err)
	}
	megabytes := float64(size) / 1e6
	fmt.Printf("The browser client is %.2f MB gzipped.\n", megabytes)
	if *budget > 0 && megabytes > *budget {
		log.Fatalf("That is over its budget of %g MB.", *budget)
	}
}

func export(source wasm.Source, folder, title string) (int, error) {
	if title == "" {
		return source.Export(context.Background(), folder, os.Stderr)
	}
	return source.ExportSite(context.Background(), folder, title, os.Stderr)
}
