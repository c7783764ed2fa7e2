package wire

// HasCollections tells a spectator that the game's rounds hold slices or maps. Its rounds wait for a ReadsCollections.
type HasCollections struct{}

// ReadsCollections answers HasCollections.
type ReadsCollections struct{}
