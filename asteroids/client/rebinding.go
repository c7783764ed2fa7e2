package client

import "github.com/vfc-arcade/arcade/engine/input"

// Rebinding returns the controls that a player may change.
func Rebinding() input.Rebinding {
	return input.Rebinding{Titles: map[input.Action]string{
		turnLeft: "Turn left", turnRight: "Turn right", thrust: "Thrust", fire: "Fire", jump: "Hyperspace",
	}}
}
