package wire

// RandomKey follows a recording's Revision, and gives the key of the world's random numbers. No client is sent it.
type RandomKey struct{ Key string }
