// Package deadreckon does dead reckoning: the extrapolation of a remote object's position
// between updates, and the error smoothing that hides the jump when an estimate proves wrong.
//
// An [Engine] is an extrapolation function, such as a line or an arc. A [Track] applies an engine to one
// object, either from the positions received for it or from a [Motion] that the server sent.
// [Track.At] extrapolates, and [Track.Drawn] interpolates between extrapolated points. A [Fader] smooths
// a correction over 100 ms. Times are seconds on any clock, and distances are world units.
package deadreckon
