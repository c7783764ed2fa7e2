package vfcnet

import (
	"crypto/sha256"
	"encoding/hex"
	"slices"

	"github.com/vfc-arcade/arcade/vfcnet/internal/sanitize"
	"github.com/vfc-arcade/arcade/vfcnet/internal/secret"
)

// mostKickMarks bounds a kickList. A kick adds three marks at most, and the oldest are forgotten.
const mostKickMarks = 768

// origin is how a player asked to join.
type origin struct {
	address string // such as an IP address, or "" if it is unknown
	name    string
}

// mark returns a hash of the address and the name together, since many people may share
// an address. It is "" for the default name, which does not tell one of them from another.
func (o origin) mark() string {
	if o.name == "" || o.name == sanitize.DefaultName {
		return ""
	}
	sum := sha256.Sum256([]byte(o.address + "\n" + sanitize.NameKey(o.name)))
	return hex.EncodeToString(sum[:])
}

// kickList recognises the players who were kicked from a match, by hashes of their tokens and origins.
type kickList struct{ marks []string }

func (k *kickList) add(mark string) {
	if mark != "" && !slices.Contains(k.marks, mark) {
		k.marks = append(k.marks, mark)
		k.marks = k.marks[max(0, len(k.marks)-mostKickMarks):]
	}
}

func (k *kickList) hasToken(token string) bool {
	return slices.Contains(k.marks, secret.HashToken(token))
}

func (k *kickList) hasOrigin(o origin) bool { return slices.Contains(k.marks, o.mark()) }

// kick empties a seat, and keeps its player out for the rest of the match.
func (m *match) kick(s *seat) {
	if !s.Bot {
		m.kicked.add(s.peer.tokenHash)
		m.kicked.add(s.origin.mark())
		m.kicked.add(origin{s.origin.address, s.peer.name}.mark()) // They may have changed their name.
	}
	m.drop(s.peer, ErrKicked)
}
