//go:build !js

package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"
	"unicode/utf8"
)

// serverPasswordVariable is not ARCADE_PASSWORD, which players set in order to join. That one has never locked a dedicated server.
const serverPasswordVariable = "ARCADE_SERVER_PASSWORD"

// maxPasswordBytes keeps a password well within a client's message.
const maxPasswordBytes = 1024

// serverPasswordFlags give a dedicated server one password for all its matches.
type serverPasswordFlags struct {
	Password     *string `group:"A public server" xor:"password" placeholder:"TEXT" help:"A password that every player and spectator must give. By default that in the variable ARCADE_SERVER_PASSWORD."`
	PasswordFile *string `group:"A public server" xor:"password" placeholder:"FILE" help:"A file that holds that password, on one line."`
}

// password returns the server's password, or "" for none. An empty one is an error,
// because a script's unset variable must not leave the server open.
func (f serverPasswordFlags) password(term *Terminal) (string, error) {
	text, given := os.LookupEnv(serverPasswordVariable)
	source := serverPasswordVariable
	switch {
	case f.Password != nil:
		text = *f.Password
		source = "--password"
	case f.PasswordFile != nil:
		var err error
		text, err = readPassword(*f.PasswordFile)
		if err != nil {
			return "", fmt.Errorf("cannot read --password-file: %w", err)
		}
		source = *f.PasswordFile
	case !given:
		if os.Getenv("ARCADE_PASSWORD") != "" {
			term.Note("ARCADE_PASSWORD does not lock a dedicated server. To lock it, set " + serverPasswordVariable + ".")
		}
		return "", nil
	}
	if err := checkPassword(text); err != nil {
		return "", usageError{fmt.Errorf("the password in %s %w", source, err)}
	}
	return text, nil
}

// readPassword returns a file's text, without the byte order mark and the line ends that editors add.
func readPassword(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	text, err := io.ReadAll(io.LimitReader(file, 2*maxPasswordBytes))
	return strings.TrimRight(strings.TrimPrefix(string(text), "\ufeff"), "\r\n"), err
}

// checkPassword refuses a password that a player could not type. Its errors never quote it.
func checkPassword(text string) error {
	switch {
	case text == "":
		return errors.New("is empty")
	case len(text) > maxPasswordBytes:
		return fmt.Errorf("is longer than %d bytes", maxPasswordBytes)
	case !utf8.ValidString(text) || strings.ContainsFunc(text, unicode.IsControl):
		return errors.New("must be one line of UTF-8 text")
	case strings.TrimSpace(text) != text:
		return errors.New("begins or ends with a space")
	}
	return nil
}
