package wire

// Identity says who a player is.
type Identity struct{ Name, Account, Data string }

// Identified comes before a recording's Frame, and gives the identity that belongs to the Act with that index.
type Identified struct {
	Act      int
	Identity Identity
}
