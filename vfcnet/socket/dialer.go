package socket

import (
	"context"

	"github.com/vfc-arcade/arcade/vfcnet"
)

// Dialer returns a dialer for an address in any form that [ParseAddress] reads. If the text
// is not an address, each dial returns that error. It suits [vfcnet.Join.DialOther].
func Dialer(text string) vfcnet.Dialer {
	return func(ctx context.Context) (vfcnet.Conn, error) {
		address, err := ParseAddress(text)
		if err != nil {
			return nil, err
		}
		return address.Dial(ctx)
	}
}
