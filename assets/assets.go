// Package assets holds the files that are embedded in the product. Each folder
// keeps the licence of what is in it.
package assets

import _ "embed" // for go:embed

// RegularFont is Play Regular by Jonas Hecksher, unmodified, under the SIL Open
// Font License (fonts/OFL.txt). It covers Latin, Greek and Cyrillic.
//
//go:embed fonts/Play-Regular.ttf
var RegularFont []byte

// BoldFont is the bold weight of RegularFont.
//
//go:embed fonts/Play-Bold.ttf
var BoldFont []byte
