package vfcnet

import (
	"fmt"
	"strings"

	"github.com/vfc-arcade/arcade/vfcnet/internal/clone"
)

// passedOver says what of its checkpoint a restored match lacks, as after a field of the game's has been renamed.
func (m *match) passedOver(checkpoint []byte) error {
	lost := clone.Lost[savedMatch](checkpoint, clone.TypesIn[constant](new(savedMatch)))
	if saved, err := load[savedMatch](checkpoint); err == nil && m.stage != nil {
		lost = append(lost, clone.Lost[World](saved.world, clone.TypesIn[constant](m.stage.World))...)
	}
	if len(lost) == 0 {
		return nil
	}
	return fmt.Errorf("match %s is restored without what this build lacks: %s", m.id, strings.Join(lost, ", "))
}
