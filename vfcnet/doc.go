// Package vfcnet is netcode for real-time multiplayer games. It has an authoritative server, and does interest
// management, interpolation, client-side prediction, lag compensation, rollback and reconnection for the game.
//
// # Start here
//
// There are four main types:
//
//   - A [Game] declares a game, which holds no networking code: its [Kind]s of object, its [Event]s, its
//     [Input], a [Layout], and the [Rules] that step a [World] once every [Tick].
//   - A [Server] runs matches of it. Package host puts one on a network, and package rtc dials it.
//   - A [Client], made by [Connect], takes a seat in a match. Its [View] holds replicas of the server's
//     objects, which a screen draws or a [Bot] plays from.
//   - A [Simulation] runs a match and its clients on a virtual clock, for tests.
//
// # Terms
//
// The interest management is Vector-Field Consistency: objects near a player are kept exact, and those
// farther away may be out of date, within bounds that the game states.
//
//   - A pivot is a centre of interest, such as the player's avatar or camera.
//   - A zone is a ring around a pivot, and its degree is the bound on how stale its objects may be.
//   - φ (phi) is a game's table of zones and degrees. See package phi.
//   - A round is a snapshot: the changes that the server sends to a client at regular intervals.
//   - A primary is the server's copy of an object, and a replica is a client's.
//   - A stage is one world, from the start of play to its end. A match may have many in turn.
//   - Local lag is the delay of the client's jitter buffer.
//   - A heavy client extrapolates to the present, and a thin one shows the last round.
//
// # Going further
//
// [Steer] turns on prediction and reconciliation for the player's avatar. [Sync] sets up rollback, lag
// compensation and the jitter buffer. With [Owned] and [Shared], clients create and write objects.
// A [Seamless] game can run as one world on many nodes of a cluster.
//
// A game needs none of [Attach], [Exchange], [Lateness] and [NodeTotals]. They
// are for package cluster and for this project's benchmarks.
package vfcnet
