package vfcnet

import "github.com/vfc-arcade/arcade/vfcnet/internal/seam"

// Seamless reports whether the match is a cluster's seamless world, which has no leader, lobby, end or spectators.
func (s Summary) Seamless() bool { return s.ID == seam.WorldMatch }
