// Package schedule does the server's interest management. In each round it decides what
// each client is sent, and encodes that as a delta against what the client already holds.
//
// A [Pool] holds the current version of every object (its primary). A [Viewer] holds the
// version that one client has of each object in its view (its replica). A round is
// [Pool.BeginRound], [Pool.Plan] and [Pool.EndRound]. Plan takes each viewer through four steps:
//
//  1. interest.go finds the objects that are in range of the viewer's pivots.
//  2. plan.go lists what enters the view, what leaves it, and which replicas have reached
//     a bound of their zone. The bounds are in bounds.go, and view cones in cone.go.
//  3. budget.go cuts that list down to the viewer's bandwidth budget.
//  4. encode.go writes the list with package round, and records what the client now holds.
//
// Viewers share versions by reference count (versions.go). So a version's divergence, and
// the delta that brings it up to date, are computed once for all viewers that hold it.
// A replica that is up to date costs one comparison of two integers, and a steady round
// allocates nothing. workers.go spreads the viewers over the processor's cores.
package schedule
