package wire

// These messages pass between the two ends of a datagram lane, on the WebSocket. No match or client sees them.

// LaneMode follows the first Welcome, if the Hello had Lane. Mode is 0 to open the lane when needed, 1 never and 2 at once.
type LaneMode struct{ Mode int }

// LaneOffer asks for a lane, in place of any earlier one. Serial counts the offers. An empty Offer closes that serial's lane.
type LaneOffer struct {
	Serial int
	Offer  string
}

// LaneAnswer answers the LaneOffer with that Serial. An empty Answer refuses it.
type LaneAnswer struct {
	Serial int
	Answer string
}

// Stalled says for how long the client's rounds have been overdue, since it last said.
type Stalled struct{ Milliseconds int }

// OfLane reports whether encoded bytes are one of the messages above.
func OfLane(message []byte) bool {
	return Is[LaneMode](message) || Is[LaneOffer](message) || Is[LaneAnswer](message) || Is[Stalled](message)
}
