// Package secret checks passwords and tokens against hashes, so that a checkpoint need not hold them.
package secret

import (
	"crypto/pbkdf2"
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/hex"
	"errors"
	"fmt"
)

// HashToken returns a token's hash, or "" for an empty token. A token has 128 random bits, so a fast hash is enough.
func HashToken(token string) string {
	if token == "" {
		return ""
	}
	sum := sha256.Sum256([]byte(token))
	return hex.EncodeToString(sum[:])
}

// Equal compares two secrets without letting its timing show where they differ.
func Equal(a, b string) bool {
	hashA := sha256.Sum256([]byte(a))
	hashB := sha256.Sum256([]byte(b))
	return subtle.ConstantTimeCompare(hashA[:], hashB[:]) == 1
}

const (
	// iterations is chosen to take only a few milliseconds, since the hashing runs between two ticks of a match.
	iterations = 20_000
	// maxIterations bounds the work that a damaged verifier can cause.
	maxIterations  = 10 * iterations
	verifierFormat = "pbkdf2-sha256 %d %s %s" // iterations, salt, hash
)

// Password is a match's password. The zero value means that there is no password.
type Password struct {
	// text is empty after a restore, until someone gives the right password.
	text string
	// These are set by the first call of Verifier, or by ParsePassword.
	iterations int
	salt, hash string
}

// NewPassword returns a password, or none for "".
func NewPassword(text string) Password { return Password{text: text} }

// ParsePassword reads what [Password.Verifier] returned.
func ParsePassword(verifier string) (Password, error) {
	var p Password
	if verifier == "" {
		return p, nil
	}
	_, err := fmt.Sscanf(verifier, verifierFormat, &p.iterations, &p.salt, &p.hash)
	if err != nil || p.iterations < 1 || p.iterations > maxIterations {
		return Password{}, errors.New("the password's hash is damaged")
	}
	return p, nil
}

// IsSet reports whether there is a password.
func (p *Password) IsSet() bool { return p.text != "" || p.hash != "" }

// Accepts reports whether the given text is the password. With no password set, it accepts any text.
func (p *Password) Accepts(given string) bool {
	if !p.IsSet() {
		return true
	}
	if p.text == "" && given != "" && Equal(p.hash, p.derive(given)) {
		p.text = given
	}
	return p.text != "" && Equal(p.text, given)
}

// Verifier returns a salted hash of the password to store, or "" for none.
func (p *Password) Verifier() string {
	if !p.IsSet() {
		return ""
	}
	if p.hash == "" {
		p.iterations = iterations
		p.salt = rand.Text()
		p.hash = p.derive(p.text)
	}
	return fmt.Sprintf(verifierFormat, p.iterations, p.salt, p.hash)
}

func (p *Password) derive(text string) string {
	key, err := pbkdf2.Key(sha256.New, text, []byte(p.salt), p.iterations, sha256.Size)
	if err != nil {
		panic(err) // only for a key length or a hash that is not allowed, and ours are fixed
	}
	return hex.EncodeToString(key)
}
