package session

import (
	"crypto/sha256"
	"encoding/hex"
	"slices"
)

// maxKickHashes bounds a KickList. A kick adds four hashes at most, and the oldest are forgotten.
const maxKickHashes = 1024

// KickList recognises the players who were kicked from a match, by hashes of their tokens and origins.
type KickList []string

// Add adds hashes, and ignores empty ones.
func (k *KickList) Add(hashes ...string) {
	for _, hash := range hashes {
		if hash != "" && !k.Has(hash) {
			*k = append(*k, hash)
		}
	}
	*k = (*k)[max(0, len(*k)-maxKickHashes):]
}

// Has reports whether a hash is on the list.
func (k *KickList) Has(hash string) bool { return slices.Contains(*k, hash) }

// HashOrigin hashes an address and a name together, because many people may share an address.
func HashOrigin(address, name string) string {
	sum := sha256.Sum256([]byte(address + "\n" + name))
	return hex.EncodeToString(sum[:])
}
