package vfcnet

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
)

// secretSource gives random numbers that cannot be predicted without its key, even from earlier ones.
// Each is a hash of the key and a counter. Unlike rand.ChaCha8, its saved fields do not depend on the version of Go.
type secretSource struct {
	key         string
	tick, drawn uint64
}

// beginTick starts a tick's own stream, so that a rollback changes only what it touches.
func (s *secretSource) beginTick(tick int) {
	s.tick = uint64(tick)
	s.drawn = 0
}

// Uint64 returns the next number.
func (s *secretSource) Uint64() uint64 {
	s.drawn++
	input := append(make([]byte, 0, 64), s.key...)
	input = binary.LittleEndian.AppendUint64(input, s.tick)
	input = binary.LittleEndian.AppendUint64(input, s.drawn)
	sum := sha256.Sum256(input)
	return binary.LittleEndian.Uint64(sum[:])
}

// newSecretKey returns the key for a new world, or "" if the game needs none. Only a repeatable key follows from the seed.
func (g *Game) newSecretKey(seed uint32, repeatable bool) string {
	switch {
	case !g.HiddenInformation:
		return ""
	case repeatable:
		return fmt.Sprint("seed ", seed)
	default:
		return rand.Text()
	}
}

// secretKey returns the key that the world was made with, or "".
func (w *World) secretKey() string {
	if w.secret == nil {
		return ""
	}
	return w.secret.key
}
