package vfcnet

import (
	"fmt"
	"net/url"
	"unicode/utf8"

	"github.com/vfc-arcade/arcade/vfcnet/internal/wire"
)

// maxIdentityBytes bounds join data, a URL's query, and each field of an identity.
const maxIdentityBytes = 4096

// Applicant is a client that asks to join, as [Config.Admit] sees it. All but Address come from the client, so check them.
type Applicant struct {
	// Name is the name that the player asks for, cleaned and never empty.
	Name string
	// Data is the client's [Join.Data].
	Data string
	// Query is the query of the URL that the client dialled, or empty.
	Query url.Values
	// Address is what [Server.Serve] was given, such as an IP address. It is "" for [Server.Dial].
	Address string
	// Game and Match are those asked for. Empty means any.
	Game, Match string
	// Spectate is whether the client asks only to watch.
	Spectate bool
}

// Identity says who a player is. [Config.Admit] returns it, and the rules read it as [Player.Identity].
// Checkpoints and recordings store it, so put no secret in it. Each field is UTF-8 text of at most 4,096 bytes.
type Identity struct {
	// Name is the name that everyone sees, as in [Member.Name]. If Admit gives one,
	// the player cannot change it. If Admit leaves it empty, the player chooses.
	Name string
	// Account is the key under which your program keeps this player's records, and Data is anything else
	// that the rules need, such as a saved inventory. No client is sent them. They are empty for a bot.
	Account, Data string
}

// credentials are what Config.Admit has said of a peer.
type credentials struct {
	account, data string
	fixedName     bool
}

func credentialsFromWire(admitted *wire.Identity) credentials {
	if admitted == nil {
		return credentials{}
	}
	return credentials{account: admitted.Account, data: admitted.Data, fixedName: admitted.Name != ""}
}

// checkIdentityText returns an error, which does not quote the text, if it is too long or is not UTF-8.
func checkIdentityText(what, text string) error {
	switch {
	case len(text) > maxIdentityBytes:
		return fmt.Errorf("%s has %d bytes, and the most is %d", what, len(text), maxIdentityBytes)
	case !utf8.ValidString(text):
		return fmt.Errorf("%s is not UTF-8 text; encode it, for example in base64", what)
	}
	return nil
}
