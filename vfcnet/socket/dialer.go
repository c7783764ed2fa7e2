package socket

import (
	"context"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// Dialer returns a dialer for an address as [ParseAddress] reads it, which fails
// if the text is not one. It suits [vfcnet.Join.DialOther].
func Dialer(text string) vfcnet.Dialer {
	return func(ctx context.Context) (vfcnet.Conn, error) {
		address, err := ParseAddress(text)
		if err != nil {
			return nil, err
		}
		return address.Dial(ctx)
	}
}
