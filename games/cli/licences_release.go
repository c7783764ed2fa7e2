//go:build release && !js

package cli

import _ "embed" // for the licences

// licences is written by `make licences`.
//
//go:embed licences.txt
var licences string
