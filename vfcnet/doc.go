// Package vfcnet runs multiplayer games under Vector-Field Consistency: what is
// near a player's pivots is kept exact, and what is far may diverge within the
// bounds that the game's φ states.
//
// A game holds no networking code. It declares a [Game]: its [Kind]s of object,
// its [Event]s, its [Input], a [Layout] with its φ, and [Rules] that step a
// [World] every [Tick]. A [Server] runs matches of it. A [Client] takes a seat
// and keeps a [View] of replicas, which a screen draws or a [Bot] plays from. A
// [Simulation] runs both ends on a virtual clock, under an independent auditor.
//
// Clients may also publish and write objects: see [Owned] and [Shared]. A game that is
// [Seamless] can be one world on the many nodes of a cluster.
package vfcnet
