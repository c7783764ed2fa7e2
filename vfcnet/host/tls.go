//go:build !js

package host

import (
	"bytes"
	"log"
)

// quietHandshakes passes an HTTP server's errors on to the standard log, apart from failed TLS handshakes.
// On a public port, scanners cause those all day.
type quietHandshakes struct{}

func (quietHandshakes) Write(line []byte) (int, error) {
	if !bytes.HasPrefix(line, []byte("http: TLS handshake error")) {
		log.Print(string(line))
	}
	return len(line), nil
}
