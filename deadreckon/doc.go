// Package deadreckon does dead reckoning: the extrapolation of a remote object's position
// between updates, and the error smoothing that hides the jump when an estimate proves wrong.
//
// An [Engine] knows one way of moving. A [Track] follows one object with an
// engine, either from the positions received for it or from a [Motion] that the
// server sent. A [Fader] spreads a correction over a moment. Times are seconds
// on any clock, and distances are world units.
package deadreckon
