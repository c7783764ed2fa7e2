package wire

// Request is a message to the rules. A client sends it only to a server that has sent a RequestCount.
type Request struct {
	Stage int
	// Answered is the number up to which the client has had the replies.
	Answered int
	// Kind is empty in a request that only uses up its number.
	Kind   string
	Fields []int64
}

// RequestCount follows a Stage, and says how many of the seat's Requests the world has taken.
type RequestCount struct {
	Taken int
	// Final says that play has ended, so it will take no more.
	Final bool
	Kinds []RequestKind
}

// RequestKind is the schema of one kind of request and of its reply.
type RequestKind struct {
	Name          string
	Fields, Reply []Field
}

// The codes of a Reply.
const (
	Unhandled = iota
	Accepted
	Refused
	Unsendable // the rules accepted the request, but their reply does not fit its type's limits
)

// Reply answers the Request with that number, counted from 1 in each world.
type Reply struct {
	Number, Code int
	Reason       string
	Fields       []int64
}

// Asked is a request in a recording. It is for the tick of the next Frame.
type Asked struct {
	Seat   int
	Kind   string
	Fields []int64
}
