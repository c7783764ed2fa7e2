package wire

// Edits is a batch of a client's changes to the objects that it may write.
type Edits struct {
	// Stage is the last that the client has had. With Next, the batch is for the one after it.
	Stage int
	Next  bool
	// Batch rises with each.
	Batch int
	Ops   []Op
}

// The verbs of an Op.
const (
	Publish = iota
	Write
	Remove
	Acquire
	Release // with a value
	Destroy // the locked object
	Abandon // a lock, held or waited for
)

// Op is one change, or one step of a lock.
type Op struct {
	Verb, Kind int
	ID         int64
	// Ticket names a lock. Wait is how many milliseconds it may be waited for, or 0 for ever.
	Ticket, Wait int
	Pos          [3]float64
	Fields       []int64
}

// Results answers Edits, and tells of what has happened to locks and objects since.
type Results struct {
	// Batch is the last that has been applied. All values are as of after Tick.
	Stage, Batch, Tick int
	List               []Result
}

// The codes of a Result.
const (
	Done = iota
	Granted
	Vetoed
	OverQuota
	Gone
	TimedOut
	LeaseEnded
)

// Result is what became of a lock, or with no Ticket of a change that was not taken just as it came.
type Result struct {
	Code, Ticket int
	ID           int64
	Reason       string
	// Pos and Fields are the object's value. With no Fields it does not exist, or is not the client's to see.
	Pos    [3]float64
	Fields []int64
}

// AskPhi replaces the φ that a client asked for in its Join.
type AskPhi struct{ Phi []Set }
