package rts

// Refusal tells a player why an order was not carried out.
type Refusal struct{ Why Reason }

// Reason is why an order cannot be carried out.
type Reason uint8

// The reasons. Allowed is none: the order can be carried out. Obstructed also comes later, from a unit that finds no way.
// A released client shows any reason past NoTarget as NoTarget, so a new one would mislead it.
const (
	Allowed Reason = iota
	NotYours
	TooPoor
	TooMany
	QueueFull
	NeedsBarracks
	Obstructed
	TooNearOre
	NoTarget
)

// String returns a sentence for the player, which is empty for Allowed.
func (r Reason) String() string {
	return [...]string{
		"", "Nothing of yours can do that", "Not enough ore", "You have as many units as you can command", "The queue is full",
		"Build a barracks first", "Something is in the way", "Too close to the crystals", "There is no such target in sight",
	}[min(r, NoTarget)]
}
