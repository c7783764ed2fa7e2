//go:build !js

package main

import (
	"errors"
	"strings"

	"github.com/vfc-arcade/arcade/deadreckon"
	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
)

type (
	// note is shared: anyone who sees it may change it, under its lock.
	note struct {
		Text string `vfc:"bytes=120"`
	}
	// cursor is owned: only its client may move it. It is that client's pivot, the centre of its area of interest.
	cursor struct{}
)

var (
	notes   = vfcnet.NewKind[note]("note")
	cursors = vfcnet.NewKind[cursor]("cursor")
)

const (
	side  = 1000 // the length of each side of the board, which is a cube
	pivot = "cursor"
)

// zoneNames has a name for each ring, and one for objects that are about to leave the last ring.
var zoneNames = [...]string{"near", "middle", "far", "edge"}

// board has no rules and no input, since clients write all of its objects.
var board = &vfcnet.Game{
	Name: "board", Seats: 32,
	Kinds:        []vfcnet.Declaration{notes, cursors},
	Writable:     []vfcnet.Writable{vfcnet.Shared(notes, guardNote), vfcnet.Owned(cursors, nil)},
	ClientPivots: []phi.Pivot{{Name: pivot}},
	Layout: func(vfcnet.Setup) vfcnet.Layout {
		return vfcnet.Layout{
			Space: deadreckon.Space{Size: vfcnet.Vec{X: side, Y: side, Z: side}}, Precision: 1,
			Phi: phi.Phi{{
				Kinds: vfcnet.Names(notes, cursors), Metric: phi.Round,
				Zones: []phi.Zone{ // radius, θ, σ, ν, estimation points
					phi.Ring(25, 0, 0, 0, 0),
					phi.Ring(100, 2, 5, 10, 0),
					phi.Ring(250, 10, phi.Any, 50, 0),
				},
			}},
		}
	},
}

var errNoText = errors.New("a note needs some text")

func guardNote(_ *vfcnet.World, e *vfcnet.Edit[note]) error {
	if strings.TrimSpace(e.State.Text) == "" {
		return errNoText
	}
	return nil
}
