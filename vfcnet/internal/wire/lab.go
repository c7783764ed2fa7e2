package wire

// Lab opens or closes a client's network lab, and acknowledges one Report.
type Lab struct{ Open bool }

// AllowLab is the leader's choice to give everyone the lab's truth and controls.
type AllowLab struct{ Allow bool }

// Tune asks for another model, round and φ for the world in play.
type Tune struct {
	Model      string
	RoundTicks int
	Phi        []Set
}

// Retune says how to read the rounds that follow. The next holds the whole view afresh.
type Retune struct {
	RoundTicks, Estimation int
	Phi                    []Set
}

// Report is what the lab is told after a round. It is not counted in acknowledgements.
type Report struct {
	Stage, Tick int
	Allowed     bool
	// Tuning is nil if it is as in the last report.
	Tuning *Tune
	Pivots []Pivot
	Load   float64
	// Extra is how many more bytes basic would have sent so far, or nil if that is not measured.
	Extra     *int64
	Rollbacks int
	// Regions and Truth are empty unless Allowed.
	Regions []Region
	Truth   []Primary
	Parts   []Part
}

// Part is one node's rectangle of a seamless world. Home is whether the player is on it.
type Part struct {
	Node      string
	Low, High [3]float32
	Home      bool
}

// Region is a critical region.
type Region struct {
	At     [3]float32
	Radius float32
}

// Primary is where an object really is.
type Primary struct {
	ID       int64
	Kind     int
	Pos, Vel [3]float32
}

// OfLab reports whether encoded bytes are the lab's own traffic, which no figure includes.
func OfLab(message []byte) bool { return Is[Report](message) || Is[Lab](message) || Is[Tune](message) }
