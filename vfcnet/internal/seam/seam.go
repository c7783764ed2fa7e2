// Package seam keeps the name that the released signature of vfcnet.Attach uses.
// Everything else is in package clusterapi.
package seam

import "github.com/vfc-arcade/arcade/vfcnet/internal/clusterapi"

// Cluster is [clusterapi.Cluster].
type Cluster = clusterapi.Cluster
